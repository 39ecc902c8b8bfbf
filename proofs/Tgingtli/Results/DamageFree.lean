import Tgingtli.Results.Load

/-!
# Damage-free layouts with one to four colors

The words are those of `Statement.lean`.
-/
namespace Tgingtli

private noncomputable def book1 : List Evidence := certificate% "damage-free-1.json"
private noncomputable def book2 : List Evidence := certificate% "damage-free-2.json"
private noncomputable def book3 : List Evidence := certificate% "damage-free-3.json"
private noncomputable def book4 : List Evidence := certificate% "damage-free-4.json"

/-- A board with `c` sinks, from one to four, has a damage-free layout if and only if at least
`c - 1` cells lie between each sink and each boundary. -/
theorem damage_free (board : Board) (c : Nat) (colors : board.HasColors c) (few : 1 ≤ c ∧ c ≤ 4) :
    (∃ layout, DamageFree board layout) ↔
      ∀ sink ∈ board.sinks, ∀ side, (c : Int) - 1 ≤ board.margin sink side := by
  suffices board.WideMargins → board.Solvable .damageFree from
    colors.1 ▸ ⟨wideMargins_of_solvable (goal := .damageFree) colors, this⟩
  obtain rfl | rfl | rfl | rfl : c = 1 ∨ c = 2 ∨ c = 3 ∨ c = 4 := by omega
  · exact Verified.solvable (book := book1) (by decide_book) (.margins 1) (by decide_each) colors
  · exact Verified.solvable (book := book2) (by decide_book) (.margins 2) (by decide_each) colors
  · exact Verified.solvable (book := book3) (by decide_book) (.margins 3) (by decide_each) colors
  · exact Verified.solvable (book := book4) (by decide_book) (.margins 4) (by decide_each) colors

end Tgingtli
