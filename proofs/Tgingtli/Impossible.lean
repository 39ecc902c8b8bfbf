import Tgingtli.Counts.Necessary
import Tgingtli.Counts.ThreeColors

/-!
# Impossible boards: Lemmas 4.2 to 4.5

Each as the paper states it. `Counts.lean` defines `freeCells` and `Faces`.
-/
namespace Tgingtli

/-- With fewer than `c - 1` blank cells between a sink and a boundary, no layout is perfect. -/
theorem lemma_4_2 (board : Board) (c : Nat) (colors : board.HasColors c) (sink : Cell)
    (mem : sink ∈ board.sinks) (side : Direction)
    (few : board.freeCells.countP (sink.Faces side ·) < c - 1) : ¬ ∃ layout, Perfect board layout :=
  fun solvable =>
    Nat.not_le.2 few (blank_cells_of_solvable (goal := .perfect) colors solvable mem _)

/-- A board with three sinks in one of the four configurations has no perfect layout. -/
theorem lemma_4_3 (board : Board) (colors : board.HasColors 3) (unsolvable : ¬ Condition2 board) :
    ¬ ∃ layout, Perfect board layout := fun solvable =>
  have ⟨margins, _, room⟩ := passesCounts_of_perfect colors (by decide) solvable
  unsolvable (room.condition2 colors (margins.condition1 colors))

/-- `c (m + n) + (c - 2) (p + q) ≤ m n - c`, in the integers, for every `c`. -/
theorem lemma_4_4 (board : Board) (c : Nat) (colors : board.HasColors c)
    (solvable : ∃ layout, Perfect board layout) :
    (c : Int) * (board.height + board.width) + (c - 2) * (board.sinkRows + board.sinkColumns)
      ≤ board.height * board.width - c :=
  have ⟨_, perfect⟩ := solvable
  (enoughArea_of_perfect colors perfect).lemma44 colors

/-- A board with three sinks and a perfect layout has one of the sizes of its type. -/
theorem lemma_4_5 (board : Board) (colors : board.HasColors 3)
    (solvable : ∃ layout, Perfect board layout) : Condition3 board :=
  have ⟨margins, area, _⟩ := passesCounts_of_perfect colors (by decide) solvable
  area.condition3 colors (margins.condition1 colors)

/-- The "only if" of Theorem 4.6. -/
theorem conditions_of_perfect {board : Board} (colors : board.HasColors 3)
    (solvable : ∃ layout, Perfect board layout) :
    Condition1 board ∧ Condition2 board ∧ Condition3 board :=
  ⟨(wideMargins_of_solvable (goal := .perfect) colors solvable).condition1 colors,
    Classical.not_not.1 (lemma_4_3 board colors · solvable), lemma_4_5 board colors solvable⟩

end Tgingtli
