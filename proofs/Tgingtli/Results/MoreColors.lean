import Tgingtli.Counts.Necessary
import Tgingtli.Results.Perfect3
import Tgingtli.Results.Perfect4.Cover
import Tgingtli.Results.Perfect4.Layouts

/-!
# Perfect layouts with one to four colors

The words are those of `Statement.lean` and `Counts.lean`.
-/
namespace Tgingtli

private noncomputable def perfect1 : List Evidence := certificate% "perfect-1.json"
private noncomputable def perfect2 : List Evidence := certificate% "perfect-2.json"

/-- Every board with one sink has a perfect layout. -/
theorem one_color (board : Board) (colors : board.HasColors 1) : ∃ layout, Perfect board layout :=
  Verified.solvable (goal := .perfect) (book := perfect1) (by decide_book) (.margins 1)
    (by decide_each) colors fun sink mem side => by
      simpa [colors.1] using Board.inside_iff_margins.1 (colors.2.1 sink mem) side

/-- A board with two, three or four sinks has a perfect layout if and only if it passes the counts
of margins, area and room. -/
theorem three_counts (board : Board) (c : Nat) (colors : board.HasColors c) (few : 2 ≤ c ∧ c ≤ 4) :
    (∃ layout, Perfect board layout) ↔
      board.WideMargins ∧ board.EnoughArea ∧ board.EnoughRoom := by
  refine ⟨passesCounts_of_perfect colors few.1, ?_⟩
  obtain rfl | rfl | rfl : c = 2 ∨ c = 3 ∨ c = 4 := by omega
  · exact Verified.solvable (goal := .perfect) (book := perfect2) (by decide_book) (.counts 2)
      (by decide_each) colors
  · exact perfect3_verified.solvable (.counts 3) (by decide_each) colors
  · exact Verified.solvable ⟨perfect4_complete, perfect4_covered, perfect4_solved⟩ (.counts 4)
      perfect4_counts colors

end Tgingtli
