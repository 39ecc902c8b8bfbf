import Tgingtli.Statement.Configuration
import Tgingtli.Statement.Formula
import Tgingtli.Statement.Game
import Tgingtli.Statement.Puzzle
import Tgingtli.Statement.RealGame

/-!
# What the compiled checker proves

For each certificate that it accepts, the program prints a `Claim`. `Claim.Holds` says what that
means, and `Tgingtli.Checker.check_sound` proves it. This file only defines words.
-/
set_option linter.missingDocs true

namespace Tgingtli.Checker

/-- A way to tell which empty boards have a layout. -/
inductive Test
  /-- Every board has one. -/
  | always
  /-- Those that meet the conditions of Theorem 4.6. -/
  | theorem46
  /-- Those with wide margins. -/
  | margins
  /-- Those that pass the three counts, and contain none of these configurations. -/
  | counts (forbidden : List Configuration)
  /-- Those that can be made from a listed board. -/
  | growsFrom (minimal : List Board)

/-- The test says that the board has a layout. -/
def Test.Passes : Test → Board → Prop
  | always, _ => True
  | theorem46, board => Condition1 board ∧ Condition2 board ∧ Condition3 board
  | margins, board => board.WideMargins
  | counts forbidden, board => board.PassesCounts ∧ ∀ given ∈ forbidden, ¬ board.Contains given
  | growsFrom minimal, board => ∃ small ∈ minimal, small.GrowsInto board

/-- A timed game, with one of the two rules for ties that a certificate can name. -/
structure Timed where
  /-- The board, the sources and the bar. -/
  game : Game
  /-- The letter of each color, for printing. -/
  letters : List Char
  /-- Whether the bar is tested once a tick, or after each packet. -/
  netted : Bool

/-- The game's rule for ties. -/
def Timed.ties (timed : Timed) : Ties := if timed.netted then .net else .each

/-- What a certificate can establish. -/
inductive Claim
  /-- Some layout solves the puzzle as wished. -/
  | solvable (puzzle : Puzzle) (wishes : Wishes)
  /-- No layout does. -/
  | unsolvable (puzzle : Puzzle) (wishes : Wishes)
  /-- The puzzle has `count` solutions if those with the same paths are taken for one, and
  `fillings` if they are not. -/
  | counted (puzzle : Puzzle) (count fillings : Nat)
  /-- The puzzle has a solution, and all of them have the same paths. -/
  | unique (puzzle : Puzzle)
  /-- The puzzle has two solutions with different paths. -/
  | ambiguous (puzzle : Puzzle)
  /-- Some solution adds so many arrows, and none adds fewer. -/
  | fewestArrows (puzzle : Puzzle) (arrows : Nat)
  /-- Each board of the real game has a perfect layout. There are `placements` of them up to colors,
  and `classes` up to symmetry as well. -/
  | realGame (placements classes : Nat)
  /-- Some layout, put down before play, wins the game at this tick. -/
  | won (timed : Timed) (tick : Nat)
  /-- No layout that is put down before play wins the game. Arrows placed later might. -/
  | neverWon (timed : Timed)
  /-- Each test tells exactly which boards with so many colors have a layout. -/
  | characterized (colors : Nat) (goal : Goal) (tests : List Test)
  /-- The formula has a model. -/
  | satisfiable (formula : Formula)
  /-- The formula has no model. -/
  | unsatisfiable (formula : Formula)

/-- The claim is true. -/
def Claim.Holds : Claim → Prop
  | solvable puzzle wishes => ∃ layout, puzzle.SolvedAsWished wishes layout
  | unsolvable puzzle wishes => ¬ ∃ layout, puzzle.SolvedAsWished wishes layout
  | counted puzzle count fillings =>
    let Solution layout := puzzle.FilledBy layout ∧ puzzle.SolvedBy layout
    Exactly count Solution puzzle.SamePaths ∧ Exactly fillings Solution Eq
  | unique puzzle => Exactly 1 puzzle.SolvedBy puzzle.SamePaths
  | ambiguous puzzle =>
    ∃ one other, puzzle.SolvedBy one ∧ puzzle.SolvedBy other ∧ ¬ puzzle.SamePaths one other
  | fewestArrows puzzle arrows =>
    (∃ layout, puzzle.SolvedBy layout ∧ puzzle.added layout = arrows) ∧
      ∀ layout, puzzle.SolvedBy layout → arrows ≤ puzzle.added layout
  | realGame placements classes =>
    (∀ board : Board, board.Dealt → board.Solvable .perfect) ∧
      Exactly placements Board.Dealt Board.SameSinks ∧ Exactly classes Board.Dealt Board.Congruent
  | won timed tick => ∃ layout, timed.game.Ends timed.ties (.atOnce layout) tick .win
  | neverWon timed => ∀ layout, ¬ timed.game.Wins timed.ties (.atOnce layout)
  | characterized colors goal tests =>
    ∀ test ∈ tests, ∀ board : Board, board.HasColors colors →
      (board.Solvable goal ↔ test.Passes board)
  | satisfiable formula => formula.Satisfiable
  | unsatisfiable formula => ¬ formula.Satisfiable

/-- Whatever the function accepts is true. -/
def Sound {C : Type} (check : C → Except String Claim) : Prop :=
  ∀ certificate claim, check certificate = .ok claim → claim.Holds

end Tgingtli.Checker
