import Tgingtli.Shrinking.Scale

/-!
# Streams of tokens

A stream emits tokens, and each tick moves all of them by one function. If that function never
changes and the emissions repeat, then from the second cycle on each cycle adds the same to every
count.
-/
namespace Tgingtli.Shrinking

/-- The packets of one source, in the abstract. -/
structure Stream (α : Type) where
  /-- What each tick does to a token. -/
  step : Nat → α → α
  /-- Whether a token is emitted at a tick. -/
  emits : Nat → Bool
  /-- The token that is emitted. -/
  fresh : α

namespace Stream

variable {α : Type} {stream other : Stream α} {t t' n m M : Nat} {x : α} {wanted : α → Bool}

/-- What the `n` ticks from `t` on do to a token. -/
def run (stream : Stream α) (t : Nat) : Nat → α → α
  | 0, x => x
  | n + 1, x => stream.run (t + 1) n (stream.step t x)

/-- Of the tokens emitted in the `n` ticks from `t` on, how many are `wanted` after those ticks. -/
def tally (stream : Stream α) (wanted : α → Bool) (t : Nat) : Nat → Nat
  | 0 => 0
  | n + 1 =>
    (stream.emits t && wanted (stream.run t (n + 1) stream.fresh)).toNat + stream.tally wanted
      (t + 1) n

theorem run_add : stream.run t (n + m) x = stream.run (t + n) m (stream.run t n x) := by
  induction n generalizing t x with
  | zero => rw [Nat.zero_add]; rfl
  | succ n ih => rw [Nat.add_right_comm, run, ih, Nat.add_right_comm]; rfl

theorem tally_add :
    stream.tally wanted t (n + m) =
      stream.tally (fun x => wanted (stream.run (t + n) m x)) t n +
      stream.tally wanted (t + n) m := by
  induction n generalizing t with
  | zero => simp [tally]
  | succ n ih =>
    rw [Nat.add_right_comm, tally, tally, ih, ← run_add, Nat.add_right_comm n m,
      Nat.add_right_comm t 1,
      ← Nat.add_assoc]
    rfl

theorem tally_le : stream.tally wanted t n ≤ n := by
  induction n generalizing t with
  | zero => exact Nat.le_refl 0
  | succ n ih => rw [tally, Nat.add_comm]; exact Nat.add_le_add ih (Bool.toNat_le _)

theorem tally_eq_countP :
    stream.tally wanted t n =
      (List.range' t n).countP fun e => stream.emits e && wanted
      (stream.run e (t + n - e) stream.fresh) := by
  induction n generalizing t with
  | zero => rfl
  | succ n ih =>
    rw [tally, ih, List.range'_succ, List.countP_cons, Nat.add_sub_cancel_left, Nat.add_comm,
      Nat.add_right_comm t 1, Bool.toNat, Bool.cond_eq_ite]
    rfl

/-- Two stretches of ticks that do the same have the same results. -/
theorem congr (fresh : stream.fresh = other.fresh)
    (same : ∀ i < n, stream.step (t + i) = other.step (t' + i) ∧
      stream.emits (t + i) = other.emits (t' + i)) :
    stream.run t n = other.run t' n ∧
      ∀ wanted, stream.tally wanted t n = other.tally wanted t' n := by
  induction n generalizing t t' with
  | zero => exact ⟨rfl, fun _ => rfl⟩
  | succ n ih =>
    obtain ⟨⟨step, emits⟩, later⟩ := Nat.forall_lt_succ_left.1 same
    have ih := @ih (t + 1) (t' + 1)
      fun i less => by simpa only [Nat.add_right_comm _ 1 i] using! later i less
    have runs : stream.run t (n + 1) = other.run t' (n + 1) := funext fun x => by
      rw [run, run, ih.1]; exact congrArg _ (congrFun step x)
    exact ⟨runs, fun wanted => by rw [tally, tally, runs, ih.2, fresh]; erw [emits]; rfl⟩

theorem run_shift (steady : ∀ t, stream.step t = stream.step 0) :
    stream.run t n x = stream.run 0 n x := by
  suffices ∀ t t' x, stream.run t n x = stream.run t' n x from this ..
  induction n with
  | zero => intros; rfl
  | succ n ih => intro t t' x; rw [run, run, steady t, steady t', ih]

/-- A token that has come back to where it was goes round for ever. -/
theorem run_loop (steady : ∀ t, stream.step t = stream.step 0) {i d : Nat}
    (back : stream.run 0 (i + d) x = stream.run 0 i x) (late : i ≤ n) (whole : d ∣ m) :
    stream.run 0 (m + n) x = stream.run 0 n x := by
  obtain ⟨k, rfl⟩ := whole
  obtain ⟨rest, rfl⟩ := Nat.exists_eq_add_of_le late
  induction k with
  | zero => simp
  | succ k ih =>
    rw [show d * (k + 1) + (i + rest) = i + d + (d * k + rest) by rw [Nat.mul_succ]; omega, run_add,
      back,
      run_shift steady, ← ih, Nat.add_left_comm, run_add (n := i), run_shift steady (t := 0 + i)]

/-- Every tick does the same to a token. After `M` ticks, tokens and emissions repeat every `M`. -/
structure Repeats (stream : Stream α) (M : Nat) : Prop where
  steady : ∀ t, stream.step t = stream.step 0
  emits : ∀ t, stream.emits (M + t) = stream.emits t
  loops : ∀ n x, M ≤ n → stream.run 0 (M + n) x = stream.run 0 n x

theorem Repeats.cycles (repeats : stream.Repeats M) (late : M ≤ n) (q : Nat) :
    stream.run 0 (q * M + n) = stream.run 0 n ∧
      ∀ wanted, stream.tally wanted 0 (q * M + n) =
      q * stream.tally (fun x => wanted (stream.run 0 n x)) 0 M + stream.tally wanted 0 n := by
  induction q with
  | zero => simp
  | succ q ih =>
    have shift := congr (stream := stream) (other := stream) (t := M) (t' := 0) (n := q * M + n) rfl
      fun i _ =>
        ⟨by rw [repeats.steady, repeats.steady (0 + i)], by rw [repeats.emits, Nat.zero_add]⟩
    rw [show (q + 1) * M + n = M + (q * M + n) by rw [Nat.succ_mul]; omega]
    refine ⟨funext fun x => by rw [repeats.loops _ _ (by omega), ih.1], fun wanted => ?_⟩
    rw [tally_add, Nat.zero_add, shift.1, shift.2, ih.1, ih.2, Nat.succ_mul]; omega

/-- If a stretch shrinks by whole cycles, so do the counts, by the same factor. -/
theorem Repeats.close (repeats : stream.Repeats M) (pos : 0 < M) {limit : Nat} {scale : Scale limit}
    (room : 6 * M < limit) (close : scale.Close (5 * M) n m) (whole : (M : Int) ∣ n - m)
    (wanted : α → Bool) :
    stream.run 0 n = stream.run 0 m ∧
      scale.Close (9 * M) (stream.tally wanted 0 n) (stream.tally wanted 0 m) := by
  by_cases short : n ≤ M
  · obtain rfl : m = n := Int.ofNat_inj.1 (close.eq_of_small (d := M) short (by omega))
    exact ⟨rfl, scale.const _ _ (Nat.le_trans tally_le (by omega))⟩
  have := (scale.const M M (Nat.le_refl M)).le_iff close
  have residue : m % M = n % M := Int.ofNat_inj.1 <| by
    simpa using (Int.emod_eq_emod_iff_emod_sub_eq_zero.2 (Int.emod_eq_zero_of_dvd whole)).symm
  have split {k : Nat} (long : M ≤ k) : ∃ q, k = q * M + (M + k % M) :=
    ⟨(k - M) / M, by
      have := Nat.div_add_mod' (k - M) M; rw [← Nat.mod_eq_sub_mod long] at this; omega⟩
  obtain ⟨q, long⟩ := split (k := n) (by omega)
  obtain ⟨q', shorter⟩ := split (k := m) (by omega)
  have := Nat.mod_lt n pos
  rw [residue] at shorter
  generalize n % M = r at *
  have cycles : scale.Close (7 * M) (q * M) (q' * M) :=
    (close.add (scale.const (-(M + r)) (2 * M) (by omega))).mono (by omega)
  have gained := cycles.mul_less (tally_le (stream := stream) (t := 0)
    (wanted := fun x => wanted (stream.run 0 (M + r) x)))
  simp only [long, shorter, repeats.cycles (Nat.le_add_right M r), true_and]
  exact (gained.add (scale.const (stream.tally wanted 0 (M + r)) (2 * M)
    (Nat.le_trans tally_le (by omega)))).mono (by omega)

end Stream
end Tgingtli.Shrinking
