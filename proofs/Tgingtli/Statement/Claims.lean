import Tgingtli.Statement.Counts
import Tgingtli.Statement.Formula
import Tgingtli.Statement.Goal

/-!
# What the compiled checker proves

For each certificate that it accepts, the program prints a `Claim`. `Claim.Holds` says what that
means, and `Tgingtli.Checker.check_sound` proves it. This file only defines words.
-/
set_option linter.missingDocs true

namespace Tgingtli.Checker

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

/-- Some layout keeps the placed arrows, and with it every packet ends as the goal demands. -/
def Puzzle.Solvable (puzzle : Puzzle) : Prop :=
  ∃ layout : Layout,
    (∀ cell arrow, (cell, arrow) ∈ puzzle.placed → layout cell = some arrow) ∧
    ∀ packet, puzzle.Sends packet → puzzle.goal.Allows puzzle.board layout packet

/-- A way to tell which empty boards have a layout. -/
inductive Test
  /-- Every board has one. -/
  | always
  /-- Those that meet the conditions of Theorem 4.6. -/
  | theorem46
  /-- Those with wide margins. -/
  | margins
  /-- Those that pass the three counts. -/
  | counts
  /-- Those that can be made from a listed board. -/
  | growsFrom (minimal : List Board)

/-- The test says that the board has a layout. -/
def Test.Passes : Test → Board → Prop
  | always, _ => True
  | theorem46, board => Condition1 board ∧ Condition2 board ∧ Condition3 board
  | margins, board => board.WideMargins
  | counts, board => board.PassesCounts
  | growsFrom minimal, board => ∃ small ∈ minimal, small.GrowsInto board

/-- What a certificate can establish. -/
inductive Claim
  /-- The puzzle has a layout. -/
  | solvable (puzzle : Puzzle)
  /-- The puzzle has no layout. -/
  | unsolvable (puzzle : Puzzle)
  /-- Each test tells exactly which boards with so many colors have a layout. -/
  | characterized (colors : Nat) (goal : Goal) (tests : List Test)
  /-- The formula has a model. -/
  | satisfiable (formula : Formula)
  /-- The formula has no model. -/
  | unsatisfiable (formula : Formula)

/-- The claim is true. -/
def Claim.Holds : Claim → Prop
  | solvable puzzle => puzzle.Solvable
  | unsolvable puzzle => ¬ puzzle.Solvable
  | characterized colors goal tests =>
    ∀ test ∈ tests, ∀ board : Board, board.HasColors colors →
      (board.Solvable goal ↔ test.Passes board)
  | satisfiable formula => formula.Satisfiable
  | unsatisfiable formula => ¬ formula.Satisfiable

end Tgingtli.Checker
