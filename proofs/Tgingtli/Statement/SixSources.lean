import Tgingtli.Statement.Formula
import Tgingtli.Statement.Game

/-!
# Theorem 2.2: three colors, six sources and one period

The paper's figures are not available, so the construction is ours. This is the board for one
variable `x` and one clause. With more, the seven marked rows are repeated for each variable, and
the three marked columns for each clause.

```
          ┌────────┐
     r>   rv  r>  r>   R
   ┌ bv   b<  r^  b<   b<
   │ .    bv  r^  b>   bv
   │ bv   x   r^  b^   bv
   │ bv   b^  r^  b^   bv
   │ b>   bv  r^  b>   bv
   │ b^   ¬x  r^  b^   bv
   └ b^   b^  r^  b^   bv
     G    g^  r^  g^   B
     g^   g^  r^  g^   g^       and so on downward
```

The cell of a literal is empty if the clause has that literal, and else holds `b>`. A packet falls
into it from above, and gets on only if an arrow of its own color turns it to the right. Red needs
one such cell in each clause: a true literal. Blue needs, for each variable, all those of `x` or all
those of `¬x`: the false literal. Two deliveries win. Four more sources send packets up from the
bottom into wrong sinks, which ends the game before a second red or blue packet comes in.
-/
set_option linter.missingDocs true

namespace Tgingtli.SixSources

/-- What the picture shows in a cell. The colors red, green and blue are 0, 1 and 2. -/
inductive Tile
  | /-- A red arrow. -/ r (direction : Direction)
  | /-- A green arrow. -/ g (direction : Direction)
  | /-- A blue arrow. -/ b (direction : Direction)
  | /-- The empty cell at which the variable gets its value. -/ empty
  | /-- The cell of the variable itself, for 1, or of its negation, for -1. -/ literal (sign : Int)
  deriving DecidableEq

open Tile Direction in
/-- The picture, without its sinks. -/
def picture : List (List Tile) :=
  [[r right, r down,       r right, r right, g up],
   [b down,  b left,       r up,    b left,  b left],
   [empty,   b down,       r up,    b right, b down],
   [b down,  literal 1,    r up,    b up,    b down],
   [b down,  b up,         r up,    b up,    b down],
   [b right, b down,       r up,    b right, b down],
   [b up,    literal (-1), r up,    b up,    b down],
   [b up,    b up,         r up,    b up,    b down],
   [g up,    g up,         r up,    g up,    g up]]

/-- The tile in a row and a column of the picture. -/
def pictured (row column : Nat) : Tile := (picture.getD row []).getD column .empty

/-- The line of the picture that a line of the board shows, if the picture's lines 1 to `length` are
repeated so many `times`. Its last line fills the rest. -/
def shown (length times : Nat) (line : Int) : Nat :=
  if line ≤ 0 then 0 else if line ≤ length * times then (line - 1).toNat % length + 1 else length + 1

/-- What the picture shows in a cell of the board. -/
def tile (formula : Formula) (cell : Cell) : Tile :=
  pictured (shown 7 formula.variables cell.1) (shown 3 formula.clauses.length cell.2)

/-- The arrow in a cell, unless the cell is a sink. -/
def arrow (formula : Formula) (cell : Cell) : Option Arrow :=
  match tile formula cell with
  | .r direction => some ⟨0, direction⟩
  | .g direction => some ⟨1, direction⟩
  | .b direction => some ⟨2, direction⟩
  | .empty => none
  | .literal sign =>
    if sign * (cell.1 / 7 + 1) ∈ formula.clauses.getD (cell.2 / 3).toNat [] then none
    else some ⟨2, .right⟩

/-- The rows below the sinks: more than the moves that red and blue need. -/
def delay (formula : Formula) : Nat := 14 * ((formula.variables + 1) * (formula.clauses.length + 1))

/-- The grid, with the red, the green and the blue sink. -/
def board (formula : Formula) : Board where
  height := 7 * formula.variables + 2 + delay formula
  width := 3 * formula.clauses.length + 2
  sinks :=
    let (row, column) : Cell := (7 * formula.variables + 1, 3 * formula.clauses.length + 1)
    [(0, column), (row, 0), (row, column)]

/-- What the sources emit: red from the left, blue from the right, and four from the bottom. -/
def packets (formula : Formula) : List Packet :=
  let (row, column) : Cell :=
    (7 * formula.variables + 1 + delay formula, 3 * formula.clauses.length + 1)
  [⟨0, (0, 0), .right⟩, ⟨2, (1, column), .left⟩,
   ⟨0, (row, 0), .up⟩, ⟨2, (row, 0), .up⟩, ⟨0, (row, column), .up⟩, ⟨1, (row, column), .up⟩]

/-- The reduction. -/
def game (formula : Formula) : Game where
  board := board formula
  placed cell := if (board formula).Free cell then arrow formula cell else none
  sources := (packets formula).map ({ packet := ·, period := delay formula + 1, warmup := 0 })
  start := 0
  goal := 2

end SixSources

/-- **Theorem 2.2.** The reduction makes from any instance of 3SAT a game of polynomial size, with
three colors and six different sources, which have one period and no warm-up. Under every rule for
ties, and with arrows placed at any time, it can be won just when the formula is satisfiable. -/
def Statement.theorem_2_2 : Prop :=
  ∀ formula : Formula, formula.ThreeCNF →
    let game := SixSources.game formula
    game.WellFormed 3 ∧ game.sources.length = 6 ∧ game.sources.Nodup ∧
      (∃ period, ∀ source ∈ game.sources, source.period = period ∧ source.warmup = 0) ∧
      game.size ≤ 156 * formula.size ^ 3 ∧
      ∀ ties, game.Winnable ties ↔ formula.Satisfiable

end Tgingtli
