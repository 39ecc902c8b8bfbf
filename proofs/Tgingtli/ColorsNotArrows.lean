import Tgingtli.Coloring.Counterexample
import Tgingtli.Coloring.FromLayout
import Tgingtli.Coloring.ToLayout

/-!
# Colors, not arrows: Lemma 4.1

The lemma is true, and the paper's proof of it is not. `Coloring.lean` defines the words.
-/
namespace Tgingtli

/-- A board with at least one sink has a perfect layout if and only if its other cells can be
colored so that each graph `G i` is connected. -/
theorem lemma_4_1 (board : Board) (c : Nat) (colors : board.HasColors c) (positive : 1 ≤ c) :
    (∃ layout, Perfect board layout) ↔
      ∃ coloring, board.ColoredBy coloring ∧ ∀ i < c, board.Connected coloring i :=
  ⟨fun ⟨_, perfect⟩ => perfect.exists_coloring colors positive,
    fun ⟨_, colored, connected⟩ => colored.exists_layout colors connected⟩

/-- The lemma needs a sink: without one no packet enters, and there is no color to choose. -/
theorem lemma_4_1_needs_a_sink : ∃ board : Board, board.HasColors 0 ∧
    (∃ layout, Perfect board layout) ∧ ¬ ∃ coloring, board.ColoredBy coloring :=
  ⟨⟨1, 1, []⟩, by simp [Board.HasColors], ⟨fun _ => none, fun _ enters => nomatch enters.1⟩,
    fun ⟨_, colored⟩ => nomatch colored.1 (0, 0) (by simp [Board.Inside])⟩

/-- Not every spanning tree will do: arrows that point from children to parents can fail to be a
perfect layout. -/
theorem lemma_4_1_counterexample :
    ∃ (board : Board) (c : Nat) (coloring : Coloring) (parent : Nat → Cell → Cell)
      (layout : Layout), board.HasColors c ∧ board.ColoredBy coloring ∧
      (∀ i < c, board.Connected coloring i ∧ board.SpanningTree coloring i (parent i)) ∧
      board.PointsToParents coloring parent layout ∧ ¬ Perfect board layout :=
  open Counterexample in
  ⟨board, 1, coloring, fun _ => parent, layout, hasColors, colored,
    fun | 0, _ => ⟨tree.connected rfl, tree⟩, points, not_perfect⟩

end Tgingtli
