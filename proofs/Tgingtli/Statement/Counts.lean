import Tgingtli.Statement

/-!
# The three counts

Margins, area and room, to be held against `docs/more-colors.md`. This file only defines words.
The number of colors, `c`, is `board.sinks.length`.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- The four directions. -/
def Direction.all : List Direction := [.up, .down, .left, .right]

/-- Going from `cell` in a direction, one comes to `other`, if nothing is in the way. -/
def Cell.Faces (cell : Cell) (direction : Direction) (other : Cell) : Prop :=
  match direction with
  | .up => other.2 = cell.2 ∧ other.1 < cell.1
  | .down => other.2 = cell.2 ∧ cell.1 < other.1
  | .left => other.1 = cell.1 ∧ other.2 < cell.2
  | .right => other.1 = cell.1 ∧ cell.2 < other.2

instance (cell other : Cell) (direction : Direction) : Decidable (cell.Faces direction other) :=
  match direction with | .up | .down | .left | .right => inferInstanceAs (Decidable (_ ∧ _))

/-- The cells of the board that hold no sink, each once. -/
def Board.freeCells (board : Board) : List Cell :=
  (List.range board.height).flatMap fun (row : Nat) =>
    ((List.range board.width).map fun (column : Nat) => ((row, column) : Cell)).filter
      (· ∉ board.sinks)

/-- **Margins.** At least `c - 1` cells lie between each sink and each boundary. -/
def Board.WideMargins (board : Board) : Prop :=
  ∀ sink ∈ board.sinks, ∀ side, (board.sinks.length : Int) - 1 ≤ board.margin sink side

/-- The cell has a sink in all four directions. -/
abbrev Board.Encloses (board : Board) (cell : Cell) : Prop :=
  ∀ direction ∈ Direction.all, ∃ sink ∈ board.sinks, cell.Faces direction sink

/-- **Area.** The inequality of Lemma 4.4 holds even without the `z` enclosed free cells. -/
def Board.EnoughArea (board : Board) : Prop :=
  let c : Int := board.sinks.length
  let m : Int := board.height
  let n : Int := board.width
  let p : Int := board.sinkRows
  let q : Int := board.sinkColumns
  let z : Int := board.freeCells.countP (board.Encloses ·)
  c * (m + n) + (c - 2) * (p + q) ≤ m * n - c - z

/-- The sink faces the cell, and no sink is between them. -/
abbrev Board.Sees (board : Board) (sink cell : Cell) : Prop :=
  ∃ direction ∈ Direction.all, sink.Faces direction cell ∧
    ∀ other ∈ board.sinks, ¬ (sink.Faces direction other ∧ other.Faces direction cell)

/-- The sink sees the boundary on one side: it faces no sink there. -/
abbrev Board.SeesEdge (board : Board) (sink : Cell) (side : Direction) : Prop :=
  ∀ other ∈ board.sinks, ¬ sink.Faces side other

/-- The free cells that some sink of the group sees. -/
def Board.cellsSeen (board : Board) (group : List Cell) : List Cell :=
  board.freeCells.filter fun cell => ∃ sink ∈ group, board.Sees sink cell

/-- How many boundary edges the sinks of the group see. -/
def Board.edgesSeen (board : Board) (group : List Cell) : Nat :=
  (group.map fun sink => Direction.all.countP (board.SeesEdge sink ·)).sum

/-- **Room.** Any `k` sinks that see `e` boundary edges see at least `(c - 1) e + k` free cells. -/
def Board.EnoughRoom (board : Board) : Prop :=
  ∀ group : List Cell, group ⊆ board.sinks → group.Nodup →
    (board.sinks.length - 1) * board.edgesSeen group + group.length
      ≤ (board.cellsSeen group).length

/-- The board passes all three counts. -/
def Board.PassesCounts (board : Board) : Prop :=
  board.WideMargins ∧ board.EnoughArea ∧ board.EnoughRoom

end Tgingtli
