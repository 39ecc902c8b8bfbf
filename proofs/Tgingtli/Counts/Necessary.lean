import Tgingtli.Counts.Area
import Tgingtli.Counts.Margins
import Tgingtli.Counts.Room

/-! The three counts are necessary for any number of colors from two on. -/
namespace Tgingtli

theorem passesCounts_of_perfect {board : Board} {c : Nat} (colors : board.HasColors c)
    (several : 2 ≤ c) (solvable : ∃ layout, Perfect board layout) : board.PassesCounts :=
  have margins := wideMargins_of_solvable (goal := .perfect) colors solvable
  have ⟨_, perfect⟩ := solvable
  ⟨margins, enoughArea_of_perfect colors perfect,
    enoughRoom_of_perfect colors several margins perfect⟩

end Tgingtli
