import Tgingtli.Statement.Counts
import Tgingtli.Statement.Goal

/-!
# Questions about one board

A puzzle is a board with placed arrows and sources. This file says when a layout solves it, when
two layouts count as one, and how many arrows a layout adds. It only defines words.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- Where a packet is after a number of moves. It stops in a sink, and once it is off the board. -/
def Board.path (board : Board) (layout : Layout) (packet : Packet) : Nat → Packet
  | 0 => packet
  | moves + 1 =>
    let p := board.path layout packet moves
    if board.Free p.cell then p.step layout else p

/-- Exactly `number` things have the property, if those that are `Alike` are taken for one: there
is a list of so many, no two alike, and each thing with the property is like one of them. -/
def Exactly {α : Type} (number : Nat) (Property : α → Prop) (Alike : α → α → Prop) : Prop :=
  ∃ list : List α, list.length = number ∧ (∀ thing ∈ list, Property thing) ∧
    list.Pairwise (fun one other => ¬ Alike one other) ∧
    ∀ thing, Property thing → ∃ listed ∈ list, Alike listed thing

namespace Checker

/-- One board, with the arrows that are down already and the packets that may come. -/
structure Puzzle where
  /-- Its size and its sinks. -/
  board : Board
  /-- The letter of each color, for printing. -/
  letters : List Char
  /-- The arrows that are down already. -/
  placed : List (Cell × Arrow)
  /-- What is asked of a layout. -/
  goal : Goal
  /-- Without a list, every color enters at every edge. -/
  sources : Option (List Packet)

/-- The packet is one of those that may come. -/
def Puzzle.Sends (puzzle : Puzzle) (packet : Packet) : Prop :=
  match puzzle.sources with
  | none => puzzle.board.Enters packet
  | some sources => packet ∈ sources

/-- The layout has every placed arrow. -/
def Puzzle.KeptBy (puzzle : Puzzle) (layout : Layout) : Prop :=
  ∀ cell arrow, (cell, arrow) ∈ puzzle.placed → layout cell = some arrow

/-- The layout keeps the placed arrows, and with it every packet ends as the goal demands. -/
def Puzzle.SolvedBy (puzzle : Puzzle) (layout : Layout) : Prop :=
  puzzle.KeptBy layout ∧ ∀ packet, puzzle.Sends packet → puzzle.goal.Allows puzzle.board layout packet

/-- Some layout solves the puzzle. -/
def Puzzle.Solvable (puzzle : Puzzle) : Prop := ∃ layout, puzzle.SolvedBy layout

/-- Every packet that may come has the same path in both layouts. -/
def Puzzle.SamePaths (puzzle : Puzzle) (one other : Layout) : Prop :=
  ∀ packet, puzzle.Sends packet → puzzle.board.path one packet = puzzle.board.path other packet

/-- The cells that hold neither a sink nor a placed arrow. -/
def Puzzle.vacantCells (puzzle : Puzzle) : List Cell :=
  puzzle.board.freeCells.filter (· ∉ puzzle.placed.map (·.1))

/-- How many arrows the layout adds. -/
def Puzzle.added (puzzle : Puzzle) (layout : Layout) : Nat :=
  puzzle.vacantCells.countP fun cell => (layout cell).isSome

/-- Besides placed arrows, the layout has only arrows of the board's colors, on vacant cells.
Without this, endlessly many layouts would differ where no packet looks. -/
def Puzzle.FilledBy (puzzle : Puzzle) (layout : Layout) : Prop :=
  ∀ cell arrow, layout cell = some arrow →
    (cell, arrow) ∈ puzzle.placed ∨ cell ∈ puzzle.vacantCells ∧ arrow.color < puzzle.board.sinks.length

/-- What may be asked of a layout beyond the goal. -/
structure Wishes where
  /-- Its paths differ from those of each of these layouts. -/
  otherThan : List Layout := []
  /-- It adds fewer arrows than this. -/
  fewerThan : Option Nat := none

/-- The layout solves the puzzle, and is as wished. -/
def Puzzle.SolvedAsWished (puzzle : Puzzle) (wishes : Wishes) (layout : Layout) : Prop :=
  puzzle.SolvedBy layout ∧ (∀ other ∈ wishes.otherThan, ¬ puzzle.SamePaths other layout) ∧
    ∀ bound ∈ wishes.fewerThan, puzzle.added layout < bound

end Checker
end Tgingtli
