import Tgingtli.Statement.Goal

/-! # Forbidden configurations, in the manner of Lemma 4.3 -/
set_option linter.missingDocs true

namespace Tgingtli

/-- A board in which some empty lines are dashed: each stands for any number of empty lines. -/
structure Configuration where
  /-- The board with one line for each dashed one. -/
  board : Board
  /-- The dashed rows. -/
  rows : List Nat
  /-- The dashed columns. -/
  columns : List Nat

/-- The configuration's board with `extra` more empty lines at each dashed one. -/
def Configuration.stretched (given : Configuration) (extra : Nat) : Board :=
  let moved (dashed : List Nat) (line : Int) : Int :=
    line + extra * dashed.countP fun (k : Nat) => k ≤ line
  { height := given.board.height + extra * given.rows.length
    width := given.board.width + extra * given.columns.length
    sinks := given.board.sinks.map fun (row, column) =>
      (moved given.rows row, moved given.columns column) }

/-- Up to symmetry and colors, the board can be made from the configuration by putting in empty
lines at the dashed ones, and deleting empty lines anywhere. -/
def Board.Contains (board : Board) (given : Configuration) : Prop :=
  ∃ extra, board.GrowsInto (given.stretched extra)

end Tgingtli
