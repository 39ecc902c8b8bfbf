/-!
# A square with every color in every line

The square has `k × k` blocks of `2 × 2` cells, and the colors 0 to `k`. In block `(i, j)`,
the cell `(j mod 2, i mod 2)` has color `k`, and the other three have `(i + j) mod k`.
-/
namespace Tgingtli.Square

variable {k x y color : Nat}

/-- The color in row `x` and column `y`. -/
def paint (k x y : Nat) : Nat :=
  if x % 2 = y / 2 % 2 ∧ y % 2 = x / 2 % 2 then k else (x / 2 + y / 2) % k

theorem symmetric : paint k x y = paint k y x := by simp only [paint, and_comm, Nat.add_comm]

/-- Each row has every color. -/
theorem every_color (large : 4 ≤ k) (row : x < 2 * k) (known : color ≤ k) :
    ∃ y < 2 * k, paint k x y = color := by
  by_cases last : color = k
  · exact ⟨2 * (x % 2) + x / 2 % 2, by omega, by
      rw [paint, show (2 * (x % 2) + x / 2 % 2) / 2 = x % 2 by omega, if_pos (by omega), last]⟩
  have ⟨j, _, sum⟩ : ∃ j < k, x / 2 + j = color ∨ x / 2 + j = color + k := by
    by_cases x / 2 ≤ color
    · exact ⟨color - x / 2, by omega⟩
    · exact ⟨color + k - x / 2, by omega⟩
  refine ⟨2 * j + (1 - x / 2 % 2), by omega, ?_⟩
  rw [paint, if_neg (by omega), show (2 * j + (1 - x / 2 % 2)) / 2 = j by omega]
  rcases sum with sum | sum <;> simp [sum, Nat.mod_eq_of_lt (show color < k by omega)]

/-- Each cell has another of its color in its row or its column. -/
theorem partner (large : 4 ≤ k) (row : x < 2 * k) (column : y < 2 * k) :
    (∃ other < 2 * k, other ≠ y ∧ paint k x other = paint k x y) ∨
      ∃ other < 2 * k, other ≠ x ∧ paint k other y = paint k x y := by
  unfold paint
  by_cases special : x % 2 = y / 2 % 2 ∧ y % 2 = x / 2 % 2
  · have ⟨other, _⟩ : ∃ other, other < 2 * k ∧ (other = y + 4 ∨ other + 4 = y) := by
      by_cases y < 4
      · exact ⟨y + 4, by omega⟩
      · exact ⟨y - 4, by omega⟩
    exact .inl ⟨other, by omega, by omega, by rw [if_pos special, if_pos (by omega)]⟩
  rw [if_neg special]
  by_cases level : x % 2 = y / 2 % 2
  · exact .inr ⟨2 * (x / 2) + (1 - x % 2), by omega, by omega, by
      rw [if_neg (by omega)]; congr 1; omega⟩
  · exact .inl ⟨2 * (y / 2) + (1 - y % 2), by omega, by omega, by
      rw [if_neg (by omega)]; congr 1; omega⟩

end Tgingtli.Square
