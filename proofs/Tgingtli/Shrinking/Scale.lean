import Tgingtli.NoLayout.Pigeonhole

/-!
# Shrinking many numbers by one factor

By Dirichlet's approximation theorem, some factor just below 1 takes each of a few given numbers
very close to a whole number. Sums of them with small coefficients then keep their signs. This
stands in for the theorem that a system of linear inequalities has a short solution in integers, if
it has any.
-/
namespace Tgingtli.Shrinking

/-- The factor `b / a`, and a unit of error. The factor is within one unit of 1, and `limit` units
are less than 1. -/
structure Scale (limit : Nat) where
  (a b unit : Nat)
  near : (b - a : Int).natAbs ≤ unit
  fine : limit * unit < a

variable {limit c d : Nat} {scale : Scale limit} {x y u v : Int}

/-- `y` is `x` times the factor, to within `c` units. -/
def Scale.Close (scale : Scale limit) (c : Nat) (x y : Int) : Prop :=
  (scale.b * x - scale.a * y).natAbs ≤ c * scale.unit

theorem Scale.const (scale : Scale limit) (x : Int) (c : Nat) (small : x.natAbs ≤ c) :
    scale.Close c x x := by
  rw [Close, ← Int.sub_mul, Int.natAbs_mul, Nat.mul_comm]
  exact Nat.mul_le_mul small scale.near

namespace Scale.Close

theorem mono (close : scale.Close c x y) (le : c ≤ d) (left : x = u := by omega)
    (right : y = v := by omega) : scale.Close d u v :=
  left ▸ right ▸ Nat.le_trans close (Nat.mul_le_mul_right _ le)

theorem add (one : scale.Close c x y) (two : scale.Close d u v) :
    scale.Close (c + d) (x + u) (y + v) := by
  simp only [Close, Int.mul_add, Nat.add_mul] at *; omega

theorem neg (close : scale.Close c x y) : scale.Close c (-x) (-y) := by
  simp only [Close, Int.mul_neg] at *; omega

theorem mul_less {large small : Nat} (close : scale.Close c (x * large) (y * large))
    (le : small ≤ large) : scale.Close c (x * small) (y * small) := by
  simp only [Close, ← Int.mul_assoc, ← Int.sub_mul, Int.natAbs_mul, Int.natAbs_natCast] at *
  exact Nat.le_trans (Nat.mul_le_mul_left _ le) close

theorem nonneg (close : scale.Close c x y) (room : c ≤ limit) (sign : 0 ≤ x) : 0 ≤ y := by
  have := Nat.lt_of_le_of_lt (Nat.le_trans close (Nat.mul_le_mul_right _ room)) scale.fine
  have := Int.mul_nonneg (Int.natCast_nonneg scale.b) sign
  have := Int.mul_le_mul_of_nonneg_left (a := y) (b := -1) (c := scale.a)
  omega

/-- Shrinking keeps the order. -/
theorem le_iff (one : scale.Close c x y) (two : scale.Close d u v)
    (room : c + d < limit := by omega) :
    x ≤ u ↔ y ≤ v := by
  have := (one.neg.add two).nonneg (by omega)
  have := ((one.add two.neg).add (scale.const (-1) 1 (by decide))).nonneg room
  omega

/-- Shrinking leaves a small number as it is. -/
theorem eq_of_small (close : scale.Close c x y) (small : x.natAbs ≤ d) (room : c + d < limit) :
    y = x := by
  have := close.le_iff (scale.const x d small)
  have := (scale.const x d small).le_iff close
  omega

end Scale.Close

theorem exists_collision {α : Type} (f : Nat → α) (pool : List α) (inside : ∀ i, f i ∈ pool) :
    ∃ i j, i < j ∧ j ≤ pool.length ∧ f i = f j := by
  refine Classical.byContradiction fun none => ?_
  have := demands_le_supplies (demands := .range (pool.length + 1)) (supplies := pool) (· = f ·)
    (fun i _ => ⟨_, inside i, rfl⟩) <| List.pairwise_lt_range.imp_of_mem fun _ mem less _ one two =>
      none ⟨_, _, less, Nat.le_of_lt_succ (List.mem_range.1 mem), one ▸ two⟩
  rw [List.length_range] at this; omega

/-- Of more than `Q ^ k` rows of `k` digits in base `Q`, two are equal. -/
theorem exists_equal_rows {Q : Nat} (digit : Nat → Nat → Nat) (small : ∀ n x, digit n x < Q)
    (places : List Nat) :
    ∃ i j, i < j ∧ j ≤ Q ^ places.length ∧ ∀ x ∈ places, digit i x = digit j x := by
  obtain ⟨code, bound, faithful⟩ : ∃ code : Nat → Nat, (∀ n, code n < Q ^ places.length) ∧
      ∀ i j, code i = code j → ∀ x ∈ places, digit i x = digit j x := by
    induction places with
    | nil => exact ⟨fun _ => 0, fun _ => Nat.one_pos, fun _ _ _ => nofun⟩
    | cons x rest ih =>
      obtain ⟨code, bound, faithful⟩ := ih
      refine ⟨fun n => digit n x + code n * Q, fun n => ?_, fun i j same => ?_⟩
      · have := Nat.succ_mul .. ▸ Nat.mul_le_mul_right Q (bound n)
        have := small n x
        simp only [List.length_cons, Nat.pow_succ]; omega
      · have first := congrArg (· % Q) same
        simp only [Nat.add_mul_mod_self_right, Nat.mod_eq_of_lt (small ..)] at first same
        exact List.forall_mem_cons.2 ⟨first, faithful i j
          (Nat.eq_of_mul_eq_mul_right (Nat.zero_lt_of_lt (small 0 0)) (by omega))⟩
  obtain ⟨i, j, less, le, same⟩ := exists_collision code _ fun n => List.mem_range.2 (bound n)
  exact ⟨i, j, less, by simpa using le, faithful i j same⟩

/-- If `T` is large, one scale lowers it, and moves each of the given times by a multiple of `M`. -/
theorem exists_scale {M T : Nat} (times : List Nat) (mem : T ∈ times) (pos : 0 < limit * M)
    (large : (2 * (limit * M)) ^ (times.length + 1) ≤ T) :
    ∃ (scale : Scale limit) (shrink : Nat → Nat), shrink T < T ∧
      ∀ x ∈ times, scale.Close 1 x (shrink x) ∧ (M : Int) ∣ x - shrink x := by
  generalize twice : 2 * (limit * M) = Q at large
  have posQ : 0 < Q := by omega
  have posM := Nat.pos_of_mul_pos_left pos
  have posLimit := Nat.pos_of_mul_pos_right pos
  have below : Q < T := Nat.lt_of_lt_of_le (Nat.pow_one Q ▸ Nat.pow_lt_pow_right (a := Q) (m := 1)
    (by omega) (Nat.succ_lt_succ (List.length_pos_of_mem mem)) :) (by simpa using large)
  obtain ⟨h, posh, wide, few, fine⟩ :
      ∃ h, 0 < h ∧ T < Q * h ∧ Q ^ times.length ≤ h ∧ limit * (M * h) < T := by
    refine ⟨T / Q + 1, Nat.succ_pos _, Nat.lt_mul_div_succ T posQ,
      Nat.le_succ_of_le ((Nat.le_div_iff_mul_le posQ).2 large), ?_⟩
    have : 2 * (limit * M) * (T / Q) ≤ T := twice ▸ Nat.mul_div_le T Q
    rw [Nat.mul_assoc] at this
    rw [← Nat.mul_assoc, Nat.mul_succ]; omega
  obtain ⟨i, j, less, le, same⟩ := exists_equal_rows (Q := Q) (fun n x => n * x % T / h)
    (fun n x => (Nat.div_lt_iff_lt_mul posh).2 (Nat.lt_trans (Nat.mod_lt _ (by omega)) wide)) times
  obtain ⟨s, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt less)
  have short : M * s ≤ M * h := Nat.mul_le_mul_left M (by omega)
  have := Nat.le_mul_of_pos_left (M * h) posLimit
  let scale : Scale limit := ⟨T, T - M * s, M * h, by omega, fine⟩
  let target (x : Nat) : Int := x - M * (((i + s) * x / T : Nat) - (i * x / T : Nat))
  have close (x : Nat) (mem : x ∈ times) : scale.Close 1 x (target x) := by
    have error : scale.b * x - scale.a * target x =
        M * ((i * x % T : Nat) - ((i + s) * x % T : Nat) : Int) := by
      simp only [scale, target, Int.natCast_sub (show M * s ≤ T by omega), Int.natCast_emod,
        Int.emod_def,
        Int.natCast_ediv, Int.natCast_mul, Int.natCast_add]
      generalize (i + s : Int) * x / T = p, (i : Int) * x / T = q
      grobner
    rw [Scale.Close, error, Int.natAbs_mul, Nat.one_mul]
    refine Nat.mul_le_mul_left M ?_
    have one := Nat.div_add_mod (i * x % T) h
    have two := Nat.div_add_mod ((i + s) * x % T) h
    have := Nat.mod_lt (i * x % T) posh
    have := Nat.mod_lt ((i + s) * x % T) posh
    rw [same x mem] at one; omega
  refine ⟨scale, fun x => (target x).toNat, ?_, fun x mem => ?_⟩
  · have := Int.mul_pos (a := M) (b := (i + s : Nat) - i) (by omega) (by omega)
    simp only [target, Nat.mul_div_cancel _ (show 0 < T by omega)]; omega
  · rw [Int.toNat_of_nonneg ((close x mem).nonneg posLimit (by omega))]
    exact ⟨close x mem, _, Int.sub_sub_self ..⟩

end Tgingtli.Shrinking
