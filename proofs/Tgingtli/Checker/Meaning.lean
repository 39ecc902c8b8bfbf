import Tgingtli.Counts
import Tgingtli.Goal

/-!
# What the compiled checker proves

For each certificate that it accepts, the program prints a `Claim`. `Claim.Holds` says what that
means, and `Tgingtli.Checker.check_sound` proves it. This file only defines words.
-/
namespace Tgingtli.Checker

/-- One board, with the arrows that are down already and the packets that may come. -/
structure Puzzle where
  board : Board
  /-- The letter of each color, for printing. -/
  letters : List Char
  placed : List (Cell × Arrow)
  goal : Goal
  /-- Without a list, every color enters at every edge. -/
  sources : Option (List Packet)

def Puzzle.Sends (puzzle : Puzzle) (packet : Packet) : Prop :=
  match puzzle.sources with
  | none => puzzle.board.Enters packet
  | some sources => packet ∈ sources

/-- Some layout keeps the placed arrows, and with it every packet ends as the goal demands. -/
def Puzzle.Solvable (puzzle : Puzzle) : Prop :=
  ∃ layout : Layout,
    (∀ cell arrow, (cell, arrow) ∈ puzzle.placed → layout cell = some arrow) ∧
    ∀ packet, puzzle.Sends packet → puzzle.goal.Allows puzzle.board layout packet

/-- Clauses as in DIMACS: the literal 3 says that variable 3 is true, and -3 that it is false. -/
structure Formula where
  /-- For printing. -/
  variables : Nat
  clauses : List (List Int)

def Formula.Satisfiable (formula : Formula) : Prop :=
  ∃ value : Nat → Bool,
    ∀ clause ∈ formula.clauses, ∃ literal ∈ clause, value literal.natAbs = decide (0 < literal)

/-- A way to tell which empty boards have a layout. -/
inductive Test
  | always | theorem46 | margins | counts
  | growsFrom (minimal : List Board)

def Test.Passes : Test → Board → Prop
  | always, _ => True
  | theorem46, board => Condition1 board ∧ Condition2 board ∧ Condition3 board
  | margins, board => board.WideMargins
  | counts, board => board.PassesCounts
  | growsFrom minimal, board => ∃ small ∈ minimal, small.GrowsInto board

inductive Claim
  | solvable (puzzle : Puzzle)
  | unsolvable (puzzle : Puzzle)
  | characterized (colors : Nat) (goal : Goal) (tests : List Test)
  | satisfiable (formula : Formula)
  | unsatisfiable (formula : Formula)

def Claim.Holds : Claim → Prop
  | solvable puzzle => puzzle.Solvable
  | unsolvable puzzle => ¬ puzzle.Solvable
  | characterized colors goal tests =>
    ∀ test ∈ tests, ∀ board : Board, board.HasColors colors →
      (board.Solvable goal ↔ test.Passes board)
  | satisfiable formula => formula.Satisfiable
  | unsatisfiable formula => ¬ formula.Satisfiable

end Tgingtli.Checker
