import Tgingtli.Statement.Counts

/-!
# Colors, not arrows: Lemma 4.1

To be held against section 4.1 of the paper. This file only defines words. A boundary edge is named
by the cell just off the board that lies beyond it. `Statement/Counts.lean` defines `Faces`.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- A color for each cell. -/
abbrev Coloring := Cell → Nat

/-- Each cell of the board has one of the board's colors, and each sink has its own. -/
def Board.ColoredBy (board : Board) (coloring : Coloring) : Prop :=
  (∀ cell, board.Inside cell → coloring cell < board.sinks.length) ∧
    ∀ color sink, board.sinks[color]? = some sink → coloring sink = color

/-- The cell is just off the board, and so names a boundary edge. -/
def Board.Edge (board : Board) (edge : Cell) : Prop :=
  ¬ board.Inside edge ∧ ∃ direction, board.Inside (edge.next direction)

/-- The vertices of the graph `G i`: the cells of color `i`, and the boundary edges. -/
def Board.Vertex (board : Board) (coloring : Coloring) (i : Nat) (vertex : Cell) : Prop :=
  board.Inside vertex ∧ coloring vertex = i ∨ board.Edge vertex

/-- `one` faces `other`, and no sink of a color other than `i` is between them. -/
def Board.InSight (board : Board) (i : Nat) (one : Cell) (way : Direction) (other : Cell) : Prop :=
  one.Faces way other ∧
    ∀ sink ∈ board.sinks, one.Faces way sink → sink.Faces way other → board.sinks[i]? = some sink

/-- The edges of `G i` join two cells, or a cell and a boundary edge; never two boundary edges. -/
def Board.Visible (board : Board) (coloring : Coloring) (i : Nat) (one other : Cell) : Prop :=
  board.Vertex coloring i one ∧ board.Vertex coloring i other ∧
    (board.Inside one ∨ board.Inside other) ∧ ∃ way, board.InSight i one way other

/-- A walk of any length along a relation. -/
inductive Walk (related : Cell → Cell → Prop) : Cell → Cell → Prop
  /-- No step. -/
  | stay {a} : Walk related a a
  /-- One step, and then a walk. -/
  | step {a b c} : related a b → Walk related b c → Walk related a c

/-- The graph `G i` is connected. -/
def Board.Connected (board : Board) (coloring : Coloring) (i : Nat) : Prop :=
  ∀ one other, board.Vertex coloring i one → board.Vertex coloring i other →
    Walk (board.Visible coloring i) one other

/-! ## The construction in the paper's proof -/

/-- `parent` is a spanning tree of `G i`, rooted at the sink of color `i`: every other vertex has a
parent that is visible to it and less deep. -/
def Board.SpanningTree (board : Board) (coloring : Coloring) (i : Nat) (parent : Cell → Cell) :
    Prop :=
  ∃ depth : Cell → Nat, ∀ vertex, board.Vertex coloring i vertex → board.sinks[i]? ≠ some vertex →
    board.Visible coloring i vertex (parent vertex) ∧ depth (parent vertex) < depth vertex

/-- Each free cell holds an arrow of its color that points at its parent in that color's tree. -/
def Board.PointsToParents (board : Board) (coloring : Coloring) (parent : Nat → Cell → Cell)
    (layout : Layout) : Prop :=
  ∀ cell, board.Free cell → ∃ way, layout cell = some ⟨coloring cell, way⟩ ∧
    cell.Faces way (parent (coloring cell) cell)

/-! ## The statements -/

/-- A board with at least one sink has a perfect layout if and only if its other cells can be
colored so that each graph `G i` is connected. -/
def Statement.lemma_4_1 : Prop :=
  ∀ (board : Board) (c : Nat), board.HasColors c → 1 ≤ c →
    ((∃ layout, Perfect board layout) ↔
      ∃ coloring, board.ColoredBy coloring ∧ ∀ i < c, board.Connected coloring i)

/-- Why Lemma 4.1 is stated for at least one sink: without one no packet enters, and there is no
color to choose. -/
def Statement.lemma_4_1_needs_a_sink : Prop :=
  ∃ board : Board, board.HasColors 0 ∧
    (∃ layout, Perfect board layout) ∧ ¬ ∃ coloring, board.ColoredBy coloring

/-- Not every spanning tree will do: arrows that point from children to parents can fail to be a
perfect layout. -/
def Statement.lemma_4_1_counterexample : Prop :=
  ∃ (board : Board) (c : Nat) (coloring : Coloring) (parent : Nat → Cell → Cell) (layout : Layout),
    board.HasColors c ∧ board.ColoredBy coloring ∧
    (∀ i < c, board.Connected coloring i ∧ board.SpanningTree coloring i (parent i)) ∧
    board.PointsToParents coloring parent layout ∧ ¬ Perfect board layout

end Tgingtli
