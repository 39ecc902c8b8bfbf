import Tgingtli.Shrinking.Readings

/-!
# Shrinking a play

Shrink the times of a play's events by one factor, each by whole cycles. Every count of packets near
an event then shrinks by that factor too, so the bar is in range there exactly if it was before. Far
from all events the bar moves evenly from cycle to cycle, so it lies between two such readings.
-/
namespace Tgingtli.Shrinking

/-- The same arrows, placed at other times. -/
def retime (play : Play) (f : Nat → Nat) : Play := fun cell =>
  (play cell).map fun (time, arrow) => (f time, arrow)

/-- The events include the time of every arrow on a free cell. -/
def Covers (game : Game) (play : Play) (events : List Nat) : Prop :=
  ∀ cell time arrow, game.board.Free cell → play cell = some (time, arrow) → time ∈ events

variable {game : Game} {play : Play} {source : Source} {events : List Nat} {f g : Nat → Nat}
    {M limit : Nat}

theorem retime_id : retime play id = play := funext fun _ => Option.map_id' ..

theorem exists_nearest (distance : Nat → Int) (P : Nat → Prop) [DecidablePred P] {x : Nat}
    (mem : x ∈ events) (holds : P x) :
    ∃ a ∈ events, P a ∧ ∀ y ∈ events, P y → distance a ≤ distance y := by
  simpa only [List.mem_filter, decide_eq_true_eq, and_imp, and_assoc] using
    exists_least distance (List.mem_filter (p := (P ·)).2 ⟨mem, decide_eq_true holds⟩)

theorem Covers.advance_eq (covers : Covers game play events) {t t' : Nat}
    (same : ∀ x ∈ events, f x ≤ t ↔ g x ≤ t') :
    advance game (game.layoutAt (retime play f) t) =
      advance game (game.layoutAt (retime play g) t') := by
  funext token
  match token with
  | .moving _ (_ + 1) | .ending .. => rfl
  | .moving packet 0 =>
    refine ite_congr rfl (fun free => ?_) fun _ => rfl
    have : game.layoutAt (retime play f) t packet.cell =
        game.layoutAt (retime play g) t' packet.cell := by
      simp only [Game.layoutAt, retime]
      match game.placed packet.cell, placed : play packet.cell with
      | some _, _ | none, none => rfl
      | none, some (time, arrow) =>
        simp only [Option.map_some, same time (covers _ _ _ free placed)]
    simp only [Packet.step, this]

/-- Two plays agree until their arrows differ. -/
theorem Covers.tally_eq (covers : Covers game play events) {t : Nat}
    (same : ∀ x ∈ events, ∀ i < t, f x ≤ i ↔ g x ≤ i) (wanted : Token → Bool) :
    (stream game (retime play f) source).tally wanted 0 t =
      (stream game (retime play g) source).tally wanted 0 t :=
  (Stream.congr (stream := stream game (retime play f) source)
    (other := stream game (retime play g) source) rfl
    fun i less => ⟨covers.advance_eq fun x mem => same x mem _ (by omega), rfl⟩).2 wanted

/-- A stretch with no event is like the start of a frozen stream with the same arrows and phase. -/
theorem Covers.tally_quiet (covers : Covers game play events) (cycle : Cycle game M)
    (mem : source ∈ game.sources) {a r d : Nat} (late : M ≤ a ∧ M ≤ r) (whole : (M : Int) ∣ r - a)
    (quiet : ∀ x ∈ events, ∀ i < d, f x ≤ a + i ↔ g x ≤ r) (wanted : Token → Bool) :
    (stream game (retime play f) source).tally wanted 0 (a + d) =
      (stream game (retime play f) source).tally
      (fun x => wanted ((frozen game (retime play g) source r).run 0 d x)) 0 a +
      (frozen game (retime play g) source r).tally wanted 0 d := by
  obtain ⟨period, warmup⟩ := cycle.sources source mem
  have divides : source.period ∣ (r - a : Int).natAbs :=
    Nat.dvd_trans period (Int.ofNat_dvd_left.1 whole)
  have same := Stream.congr (stream := stream game (retime play f) source)
    (other := frozen game (retime play g) source r) (t := a) (t' := 0) (n := d) rfl fun i less =>
      ⟨covers.advance_eq fun x mem => quiet x mem i less, decide_eq_decide.2 <| by
        rcases Nat.le_total a r with le | le
        · rw [← Source.emits_add (tick := a + i) (by omega) divides]
          exact iff_of_eq (congrArg _ (by omega))
        · rw [← Source.emits_add (tick := r + _) (by omega) divides]
          exact iff_of_eq (congrArg _ (by omega))⟩
  rw [Stream.tally_add, Nat.zero_add, same.1, same.2]

/-- In a stretch from `a` to `b` with no event, each cycle after the first adds the same to a
reading. -/
theorem Covers.level_even (covers : Covers game play events) (cycle : Cycle game M) {a b n : Nat}
    (late : M ≤ a) (long : M ≤ n) (quiet : ∀ x ∈ events, f x ≤ a ∨ b ≤ f x)
    (list : List (Source × Bool)) (listed : ∀ lane ∈ list, lane.1 ∈ game.sources) (j : Nat) :
    ∃ first drift : Int, ∀ q, a + (q * M + n) < b →
      level game (retime play f) (a + (q * M + n)) list j = first + q * drift := by
  induction list generalizing j with
  | nil => exact ⟨0, 0, by simp [level]⟩
  | cons lane rest ih =>
    obtain ⟨source, gain⟩ := lane
    obtain ⟨mem, listed⟩ := List.forall_mem_cons.1 listed
    obtain ⟨first, drift, others⟩ := ih listed (j - 1)
    have cycles := (cycle.repeats mem late (retime play f)).cycles (n := n + min j 1) (by omega)
    obtain ⟨x, y, z, own⟩ : ∃ x y z, ∀ q, a + (q * M + n) < b →
        game.ended (retime play f) source (sign gain) (a + (q * M + n) + min j 1) =
          x + (q * y + z) := by
      refine ⟨?_, ?_, ?_, fun q inside => ?equation⟩
      case equation =>
        rw [ended_eq_tally cycle.pace, Nat.add_assoc, Nat.add_assoc,
          covers.tally_quiet (g := f) cycle mem ⟨late, late⟩ (by simp)
            (fun x mem i _ => by have := quiet x mem; omega),
          (cycles q).1, (cycles q).2]
    refine ⟨sign gain * (x + z) + first, sign gain * y + drift, fun q inside => ?_⟩
    rw [level, own q inside, others q inside]
    simp only [Int.natCast_add, Int.natCast_mul, Int.mul_add, Int.mul_left_comm (q : Int)]; omega

/-- The function `f` shrinks the times of the events by whole cycles, and by the scale's factor. The
scale is fine enough for all the errors that add up in a reading. -/
structure Shrinks (game : Game) (play : Play) (events : List Nat) (M : Nat) (scale : Scale limit)
  (f : Nat → Nat) : Prop where
  cycle : Cycle game M
  covers : Covers game play events
  warm : M ∈ events
  close : ∀ x ∈ events, scale.Close 1 x (f x)
  whole : ∀ x ∈ events, (M : Int) ∣ x - f x
  room : 7 * M + game.start + game.goal + (lanes game).length *
    (M + events.length * (9 * M)) < limit

namespace Shrinks

variable {scale : Scale limit} (shrinks : Shrinks game play events M scale f)
include shrinks

theorem tally_close (mem : source ∈ game.sources) (t t' : Nat) (close : scale.Close (4 * M) t t')
    (whole : (M : Int) ∣ t - t') (wanted : Token → Bool) :
    scale.Close (M + events.countP (· < t) * (9 * M))
      ((stream game (retime play id) source).tally wanted 0 t)
      ((stream game (retime play f) source).tally wanted 0 t') := by
  have room : 7 * M < limit := by have := shrinks.room; omega
  have pos := shrinks.cycle.pos
  induction t using Nat.strongRecOn generalizing t' wanted with | _ t ih
  by_cases early : t ≤ M
  · obtain rfl : t' = t := Int.ofNat_inj.1 (close.eq_of_small (d := M) early (by omega))
    rw [shrinks.covers.tally_eq (f := id) (g := f) fun x mem i _ => by
      simpa using (shrinks.close x mem).le_iff (scale.const i M (by omega))]
    exact scale.const _ _ (Nat.le_trans Stream.tally_le (by omega))
  obtain ⟨a, event, before, last⟩ := exists_nearest (-·) (· < t) shrinks.warm (by omega)
  have shrunk := shrinks.close a event
  have late : M ≤ a := by have := last M shrinks.warm; omega
  have := (scale.const M M (Nat.le_refl M)).le_iff shrunk
  have := close.le_iff shrunk
  obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt before)
  obtain ⟨d', rfl⟩ := Nat.exists_eq_add_of_le (show f a ≤ t' by omega)
  have cycles := Int.dvd_sub whole (shrinks.whole a event)
  rw [show (a + d : Nat) - (f a + d' : Nat) - (a - f a : Int) = d - d' by omega] at cycles
  obtain ⟨runs, fresh⟩ := (shrinks.cycle.repeats mem late (retime play id)).close pos (by omega)
    ((close.add shrunk.neg).mono (by omega)) cycles wanted
  rw [shrinks.covers.tally_quiet (g := id) shrinks.cycle mem ⟨late, late⟩ (by simp)
      (fun x mem i _ => by have := last x mem; simp only [id]; omega),
    shrinks.covers.tally_quiet (f := f) (g := id) shrinks.cycle mem ⟨by omega, late⟩
      (shrinks.whole a event)
      (fun x mem i _ => by
        have := last x mem
        have := (shrinks.close x mem).le_iff shrunk
        have := close.le_iff (shrinks.close x mem)
        simp only [id]; omega), ← runs]
  have fewer : events.countP (· < a) + 1 ≤ events.countP (· < a + d) := by
    obtain ⟨left, right, rfl⟩ := List.append_of_mem event
    have mono (list : List Nat) : list.countP (· < a) ≤ list.countP (· < a + d) :=
      List.countP_mono_left fun _ _ less =>
        decide_eq_true (Nat.lt_add_right d (of_decide_eq_true less))
    have := mono left
    have := mono right
    simp only [List.countP_append, List.countP_cons, Nat.lt_irrefl, before, decide_true,
      decide_false,
      Bool.false_eq_true, if_true, if_false]
    omega
  have := Nat.succ_mul .. ▸ Nat.mul_le_mul_right (9 * M) fewer
  exact ((ih a before (f a) (shrunk.mono (by omega)) (shrinks.whole a event) _).add fresh).mono
    (by omega) rfl rfl

theorem verdict_eq {t t' : Nat} (close : scale.Close (3 * M) t t') (whole : (M : Int) ∣ t - t')
    (j : Nat) : verdict game (retime play f) t' j = verdict game play t j := by
  have pos := shrinks.cycle.pos
  have levels (list : List (Source × Bool)) (listed : ∀ lane ∈ list, lane.1 ∈ game.sources) (j) :
      scale.Close (list.length * (M + events.length * (9 * M))) (level game play t list j)
        (level game (retime play f) t' list j) := by
    induction list generalizing j with
    | nil => exact scale.const 0 _ (Nat.zero_le _)
    | cons lane rest ih =>
      obtain ⟨source, gain⟩ := lane
      obtain ⟨mem, listed⟩ := List.forall_mem_cons.1 listed
      have own := (shrinks.tally_close mem (t + min j 1) (t' + min j 1)
        ((close.add (scale.const (min j 1 : Nat) M (by omega))).mono (by omega))
        (by rwa [Int.natCast_add, Int.natCast_add, Int.add_sub_add_right])
          (· = .ending gain 0)).mono
        (Nat.add_le_add_left (Nat.mul_le_mul_right _ List.countP_le_length) M) rfl rfl
      rw [← ended_eq_tally shrinks.cycle.pace, ← ended_eq_tally shrinks.cycle.pace,
        retime_id] at own
      rw [level, level, List.length_cons, Nat.succ_mul, Nat.add_comm]
      refine .add ?_ (ih listed _)
      cases gain
      · simpa [sign] using own.neg
      · simpa [sign] using own
  have bar := (scale.const game.start _ (Nat.le_refl game.start)).add (levels _ mem_lanes j)
  have := shrinks.room
  simp only [verdict, judge, ← Int.not_le,
    (scale.const game.goal _ (Nat.le_refl game.goal)).le_iff bar,
    (scale.const 0 0 (Nat.le_refl 0)).le_iff bar]

/-- No reading before the last tick goes out of range by the shrinking. -/
theorem stays_in_range {T j : Nat} (final : T ∈ events)
    (safe : ∀ t < T, verdict game play t j = none) (t : Nat) (before : t < f T) :
    verdict game (retime play f) t j = none := by
  have room : 7 * M < limit := by have := shrinks.room; omega
  have pos := shrinks.cycle.pos
  have near (x) (event : x ∈ events) (t : Nat) (within : t ≤ f x + 2 * M ∧ f x ≤ t + 2 * M)
    (before : t < f T) :
      verdict game (retime play f) t j = none := by
    have close : scale.Close (3 * M) (x + (t - f x)) t :=
      ((shrinks.close x event).add (scale.const (t - f x) (2 * M) (by omega))).mono (by omega)
    have := (scale.const 0 0 (Nat.le_refl 0)).le_iff close
    have := (shrinks.close T final).le_iff close
    obtain ⟨old, same⟩ := Int.eq_ofNat_of_zero_le (a := x + (t - f x)) (by omega)
    rw [shrinks.verdict_eq (same ▸ close)
      ((show (x - f x : Int) = old - t by omega) ▸ shrinks.whole x event)]
    exact safe old (by omega)
  have fixed := (shrinks.close M shrinks.warm).eq_of_small (Nat.le_refl M) (by omega)
  by_cases early : t < M
  · exact near M shrinks.warm t (by omega) before
  obtain ⟨a, eventA, after, last⟩ := exists_nearest (-f ·) (f · ≤ t) shrinks.warm (by omega)
  obtain ⟨b, eventB, ahead, next⟩ := exists_nearest (f ·) (t < f ·) final before
  by_cases soon : t < f a + M
  · exact near a eventA t (by omega) before
  obtain ⟨q, n, rfl, long, short⟩ : ∃ q n, t = f a + (q * M + n) ∧ M ≤ n ∧ n < 2 * M := by
    have := Nat.div_add_mod' (t - f a - M) M
    have := Nat.mod_lt (t - f a - M) pos
    exact ⟨(t - f a - M) / M, M + (t - f a - M) % M, by omega⟩
  obtain ⟨more, inside, closing⟩ : ∃ more, f a + ((q + more) * M + n) < f b ∧
      f b ≤ f a + ((q + more) * M + n) + M := by
    have := Nat.div_add_mod' (f b - 1 - (f a + (q * M + n))) M
    have := Nat.mod_lt (f b - 1 - (f a + (q * M + n))) pos
    exact ⟨(f b - 1 - (f a + (q * M + n))) / M, by rw [Nat.add_mul]; omega⟩
  have := next T final before
  obtain ⟨first, drift, even⟩ :=
    shrinks.covers.level_even (f := f) (a := f a) (b := f b) shrinks.cycle
    (by have := last M shrinks.warm; omega) long
    (fun x event => by have := last x event; have := next x event; omega) _ mem_lanes j
  have low := near a eventA (f a + (0 * M + n)) (by omega) (by omega)
  have high := near b eventB (f a + ((q + more) * M + n)) (by omega) (by omega)
  rw [verdict, judge_eq_none, even _ (by omega)] at low high ⊢
  rw [Int.natCast_add, Int.add_mul] at high
  rcases Int.le_total 0 drift with up | down
  · have := Int.mul_nonneg (Int.natCast_nonneg q) up
    have := Int.mul_nonneg (Int.natCast_nonneg more) up
    omega
  · have := Int.mul_nonpos_of_nonneg_of_nonpos (Int.natCast_nonneg q) down
    have := Int.mul_nonpos_of_nonneg_of_nonpos (Int.natCast_nonneg more) down
    omega

end Shrinks
end Tgingtli.Shrinking
