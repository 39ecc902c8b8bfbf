/-! # Bounds on the sum of a list, and on its least common multiple -/
namespace Tgingtli

variable {numbers : List Nat} {most : Nat}

theorem dvd_foldr_lcm {n : Nat} (mem : n ∈ numbers) : n ∣ numbers.foldr Nat.lcm 1 := by
  induction mem with
  | head => exact Nat.dvd_lcm_left ..
  | tail _ _ ih => exact Nat.dvd_trans ih (Nat.dvd_lcm_right ..)

theorem foldr_lcm_pos (pos : ∀ n ∈ numbers, 0 < n) : 0 < numbers.foldr Nat.lcm 1 := by
  induction numbers with
  | nil => exact Nat.one_pos
  | cons n rest ih => rw [List.forall_mem_cons] at pos; exact Nat.lcm_pos pos.1 (ih pos.2)

theorem foldr_lcm_le (small : ∀ n ∈ numbers, n ≤ most) :
    numbers.foldr Nat.lcm 1 ≤ most ^ numbers.length := by
  induction numbers with
  | nil => exact Nat.le_refl 1
  | cons n rest ih =>
    rw [List.forall_mem_cons] at small
    rw [List.length_cons, Nat.pow_succ']
    exact Nat.le_trans (Nat.div_le_self ..) (Nat.mul_le_mul small.1 (ih small.2))

theorem sum_le_length_mul {α : Type} {list : List α} {f : α → Nat}
    (small : ∀ a ∈ list, f a ≤ most) : (list.map f).sum ≤ list.length * most := by
  induction list with
  | nil => simp
  | cons a rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.1 small
    have := ih others
    simp only [List.map_cons, List.sum_cons, List.length_cons, Nat.succ_mul]; omega

end Tgingtli
