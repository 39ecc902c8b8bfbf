import Tgingtli.Counts.Necessary
import Tgingtli.Results.Perfect3
import Tgingtli.Results.Perfect4.Cover
import Tgingtli.Results.Perfect4.Layouts
import Tgingtli.Statement.MoreColors

/-!
# Perfect layouts with one to four colors

The statements are in `Statement/MoreColors.lean`.
-/
namespace Tgingtli

private noncomputable def perfect1 : List Evidence := certificate% "perfect-1.json"
private noncomputable def perfect2 : List Evidence := certificate% "perfect-2.json"

theorem one_color : Statement.one_color := fun board colors =>
  Verified.solvable (goal := .perfect) (book := perfect1) (by decide_book) (.margins 1)
    (by decide_each) colors fun sink mem side => by
      simpa [colors.1] using Board.inside_iff_margins.1 (colors.2.1 sink mem) side

theorem three_counts : Statement.three_counts := by
  intro board c colors few
  refine ⟨passesCounts_of_perfect colors few.1, ?_⟩
  obtain rfl | rfl | rfl : c = 2 ∨ c = 3 ∨ c = 4 := by omega
  · exact Verified.solvable (goal := .perfect) (book := perfect2) (by decide_book) (.counts 2)
      (by decide_each) colors
  · exact perfect3_verified.solvable (.counts 3) (by decide_each) colors
  · exact Verified.solvable ⟨perfect4_complete, perfect4_covered, perfect4_solved⟩ (.counts 4)
      perfect4_counts colors

end Tgingtli
