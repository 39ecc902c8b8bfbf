import Tgingtli.Counts.Necessary
import Tgingtli.Counts.ThreeColors
import Tgingtli.Statement.Lemmas

/-!
# Impossible boards: Lemmas 4.2 to 4.5

The statements are in `Statement/Lemmas.lean`.
-/
namespace Tgingtli

theorem lemma_4_2 : Statement.lemma_4_2 := fun _ _ colors _ mem _ few solvable =>
  Nat.not_le.2 few (blank_cells_of_solvable (goal := .perfect) colors solvable mem _)

theorem lemma_4_3 : Statement.lemma_4_3 := fun _ colors unsolvable solvable =>
  have ⟨margins, _, room⟩ := passesCounts_of_perfect colors (by decide) solvable
  unsolvable (room.condition2 colors (margins.condition1 colors))

theorem lemma_4_4 : Statement.lemma_4_4 := fun _ _ colors solvable =>
  have ⟨_, perfect⟩ := solvable
  (enoughArea_of_perfect colors perfect).lemma44 colors

theorem lemma_4_5 : Statement.lemma_4_5 := fun _ colors solvable =>
  have ⟨margins, area, _⟩ := passesCounts_of_perfect colors (by decide) solvable
  area.condition3 colors (margins.condition1 colors)

/-- The "only if" of Theorem 4.6. -/
theorem conditions_of_perfect {board : Board} (colors : board.HasColors 3)
    (solvable : ∃ layout, Perfect board layout) :
    Condition1 board ∧ Condition2 board ∧ Condition3 board :=
  ⟨(wideMargins_of_solvable (goal := .perfect) colors solvable).condition1 colors,
    Classical.not_not.1 (lemma_4_3 board colors · solvable), lemma_4_5 board colors solvable⟩

end Tgingtli
