import Tgingtli.Hardness.Chebyshev

/-!
# The odd primes as moduli

They are small and pairwise coprime, so by the Chinese remainder theorem one number below their
product has any residues that one likes.
-/
namespace Tgingtli
open Chebyshev

theorem oddPrime_eq_getElem {i bound : Nat} (large : 2 * (i + 3) ^ 2 ≤ bound) :
    ∃ inside : i < (oddPrimesBelow bound).length, oddPrime i = (oddPrimesBelow bound)[i] := by
  obtain ⟨more, rfl⟩ := Nat.exists_eq_add_of_le large
  have start : oddPrimesBelow (2 * (i + 3) ^ 2) <+: oddPrimesBelow (2 * (i + 3) ^ 2 + more) :=
    List.IsPrefix.filter _ ⟨_, List.range_add.symm⟩
  refine ⟨Nat.lt_of_lt_of_le (enough_primes i) start.length_le, ?_⟩
  rw [← start.getElem (enough_primes i), oddPrime, ← List.getElem_eq_getD]

theorem oddPrime_mem (i : Nat) : oddPrime i < 2 * (i + 3) ^ 2 ∧ isOddPrime (oddPrime i) := by
  obtain ⟨inside, eq⟩ := oddPrime_eq_getElem (i := i) (Nat.le_refl _)
  exact mem_oddPrimesBelow.mp (eq ▸ List.getElem_mem inside)

theorem three_le_oddPrime (i : Nat) : 3 ≤ oddPrime i := (of_decide_eq_true (oddPrime_mem i).2).1

theorem oddPrime_pos (i : Nat) : 0 < oddPrime i := by have := three_le_oddPrime i; omega

theorem prime_bound_mono {i n : Nat} (le : i ≤ n) : 2 * (i + 3) ^ 2 ≤ 2 * (n + 3) ^ 2 :=
  Nat.mul_le_mul_left 2 (Nat.pow_le_pow_left (by omega) 2)

theorem oddPrime_le {i n : Nat} (le : i ≤ n) : oddPrime i ≤ 2 * (n + 3) ^ 2 :=
  Nat.le_trans (Nat.le_of_lt (oddPrime_mem i).1) (prime_bound_mono le)

theorem oddPrime_lt_oddPrime {i j : Nat} (less : i < j) : oddPrime i < oddPrime j := by
  obtain ⟨hi, first⟩ := oddPrime_eq_getElem (prime_bound_mono (Nat.le_of_lt less))
  obtain ⟨hj, second⟩ := oddPrime_eq_getElem (i := j) (Nat.le_refl _)
  rw [first, second]
  exact List.pairwise_iff_getElem.mp (List.pairwise_lt_range.filter _) i j hi hj less

theorem coprime_oddPrime {i j : Nat} (differ : i ≠ j) : (oddPrime i).Coprime (oddPrime j) := by
  have ordered {i j : Nat} (less : i < j) : (oddPrime i).Coprime (oddPrime j) := by
    have pos := Nat.gcd_pos_of_pos_left (oddPrime j) (oddPrime_pos i)
    have small := Nat.lt_of_le_of_lt (Nat.gcd_le_left (oddPrime j) (oddPrime_pos i))
      (oddPrime_lt_oddPrime less)
    have := mt ((of_decide_eq_true (oddPrime_mem j).2).2 _ small)
      (fun no => no (Nat.mod_eq_zero_of_dvd (Nat.gcd_dvd_right ..)))
    unfold Nat.Coprime; omega
  exact (Nat.lt_or_gt_of_ne differ).elim ordered fun less => (ordered less).symm

theorem primeProduct_pos (n : Nat) : 0 < primeProduct n := by
  induction n with
  | zero => exact Nat.one_pos
  | succ n ih => exact Nat.mul_pos ih (oddPrime_pos n)

theorem coprime_primeProduct {n j : Nat} (le : n ≤ j) : (primeProduct n).Coprime (oddPrime j) := by
  induction n with
  | zero => exact Nat.coprime_one_left _
  | succ n ih => exact Nat.Coprime.mul_left (ih (by omega)) (coprime_oddPrime (by omega))

theorem primeProduct_dvd {n t : Nat} : primeProduct n ∣ t ↔ ∀ i < n, oddPrime i ∣ t := by
  induction n with
  | zero => simp [primeProduct]
  | succ n ih =>
    rw [Nat.forall_lt_succ_right, ← ih]
    exact ⟨fun h => ⟨Nat.dvd_trans (Nat.dvd_mul_right ..) h, Nat.dvd_trans (Nat.dvd_mul_left ..) h⟩,
      fun h => (coprime_primeProduct (Nat.le_refl n)).mul_dvd_of_dvd_of_dvd h.1 h.2⟩

theorem oddPrime_dvd_primeProduct {i n : Nat} (less : i < n) : oddPrime i ∣ primeProduct n :=
  primeProduct_dvd.mp (Nat.dvd_refl _) i less

theorem exists_bezout (m n : Nat) : ∃ x y : Int, x * m + y * n = m.gcd n := by
  induction m, n using Nat.gcd.induction with
  | H0 n => exact ⟨0, 1, by simp⟩
  | H1 m n _ ih =>
    obtain ⟨x, y, sum⟩ := ih
    refine ⟨y - x * (n / m), x, ?_⟩
    rw [Nat.gcd_rec, ← sum, Int.natCast_emod, Int.emod_def]; grind

/-- Fewer than `n` steps of a length coprime to `n` lead from any number to any residue. -/
theorem exists_steps {m n : Nat} (coprime : m.Coprime n) (pos : 0 < n) (start residue : Nat) :
    ∃ k < n, (start + m * k) % n = residue % n := by
  obtain ⟨x, y, sum⟩ := exists_bezout m n
  rw [coprime] at sum
  obtain ⟨k, steps⟩ := Int.eq_ofNat_of_zero_le (Int.emod_nonneg ((residue - start) * x) (b := n) (by omega))
  have := Int.emod_lt_of_pos ((residue - start) * x) (b := n) (by omega)
  refine ⟨k, by omega, Int.ofNat_inj.mp ?_⟩
  have : (start + m * k : Int) =
      residue + n * ((start - residue) * y - m * ((residue - start) * x / n)) := by
    rw [← steps, Int.emod_def]; grind
  simp only [Int.natCast_emod, Int.natCast_add, Int.natCast_mul, this, Int.add_mul_emod_self_left]

/-- The Chinese remainder theorem. -/
theorem chinese_remainder (n : Nat) (residue : Nat → Nat) :
    ∃ t < primeProduct n, ∀ i < n, t % oddPrime i = residue i % oddPrime i := by
  induction n with
  | zero => exact ⟨0, Nat.one_pos, nofun⟩
  | succ n ih =>
    obtain ⟨t, small, earlier⟩ := ih
    obtain ⟨k, few, last⟩ :=
      exists_steps (coprime_primeProduct (Nat.le_refl n)) (oddPrime_pos n) t (residue n)
    refine ⟨t + primeProduct n * k, ?_, Nat.forall_lt_succ_right.mpr ⟨fun i less => ?_, last⟩⟩
    · have := Nat.mul_le_mul_left (primeProduct n) few
      rw [Nat.mul_succ] at this
      rw [primeProduct]; omega
    · obtain ⟨q, multiple⟩ := oddPrime_dvd_primeProduct less
      rw [multiple, Nat.mul_assoc, Nat.add_mul_mod_self_left, earlier i less]

theorem mod_eq_pred_iff {t p : Nat} (pos : 0 < p) : t % p = p - 1 ↔ p ∣ t + 1 := by
  have := Nat.mod_lt t pos
  rw [Nat.dvd_iff_mod_eq_zero, ← Nat.mod_add_mod]
  by_cases last : t % p + 1 = p
  · rw [last, Nat.mod_self]; omega
  · rw [Nat.mod_eq_of_lt (a := t % p + 1) (by omega)]; omega

/-- A number is −1 modulo each of the first `n` odd primes exactly if it is modulo their product. -/
theorem all_last_residues {n t : Nat} :
    (∀ i < n, t % oddPrime i = oddPrime i - 1) ↔ primeProduct n ∣ t + 1 := by
  simp only [primeProduct_dvd, mod_eq_pred_iff (oddPrime_pos _)]

/-- Every assignment is given by a number: 1 modulo a variable's prime if it is true, and else 0. -/
theorem exists_number_for (n : Nat) (value : Nat → Bool) :
    ∃ t < primeProduct n, ∀ i < n, t % oddPrime i = (value i).toNat := by
  obtain ⟨t, small, residues⟩ := chinese_remainder n fun i => (value i).toNat
  refine ⟨t, small, fun i less => (residues i less).trans (Nat.mod_eq_of_lt ?_)⟩
  have := three_le_oddPrime i
  have := Bool.toNat_le (value i)
  omega

end Tgingtli
