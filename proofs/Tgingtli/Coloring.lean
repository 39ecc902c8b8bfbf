import Tgingtli.Counts

/-!
# Colors, not arrows: the words of Lemma 4.1

To be held against section 4.1 of the paper. This file only defines words. A boundary edge is named
by the cell just off the board that lies beyond it. `Counts.lean` defines `Faces`.
-/
namespace Tgingtli

abbrev Coloring := Cell → Nat

/-- Each cell of the board has one of the board's colors, and each sink has its own. -/
def Board.ColoredBy (board : Board) (coloring : Coloring) : Prop :=
  (∀ cell, board.Inside cell → coloring cell < board.sinks.length) ∧
    ∀ color sink, board.sinks[color]? = some sink → coloring sink = color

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
  | stay {a} : Walk related a a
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

end Tgingtli
