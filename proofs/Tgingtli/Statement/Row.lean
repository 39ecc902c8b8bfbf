import Tgingtli.Statement.Game

/-!
# Games on one empty row

The board is `R . . . B`: the red sink, some empty cells, and the blue sink. Packets enter from
above or below. A cell's one arrow, `r<` or `b>`, delivers the packets of one color that enter
there, and those of the other color cross the row and do damage.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- The game has two colors and a single row, which starts empty, and no edge has two sources of
one color. -/
def Game.OneEmptyRow (game : Game) : Prop :=
  game.WellFormed 2 ∧ game.board.height = 1 ∧ (∀ cell, game.placed cell = none) ∧
    (game.sources.map (·.packet)).Nodup

/-- The source with all its times multiplied by a factor. -/
def Source.slowed (source : Source) (factor : Nat) : Source :=
  { packet := source.packet, period := source.period * factor, warmup := source.warmup * factor,
    early := source.early.map (· * factor) }

/-- A game on that board, with time counted in rounds. -/
structure Row where
  /-- The empty cells are in the columns 1 to this number. -/
  cells : Nat
  /-- The sources, with their times in rounds. -/
  sources : List Source
  /-- Where the loading bar starts. -/
  start : Nat
  /-- Where the player wins. -/
  goal : Nat

/-- The game itself. A round has as many ticks as the row is wide. -/
def Row.game (row : Row) : Game where
  board := { height := 1, width := row.cells + 2, sinks := [(0, 0), (0, row.cells + 1)] }
  placed := fun _ => none
  sources := row.sources.map (·.slowed (row.cells + 2))
  start := row.start
  goal := row.goal

/-- A red or a blue packet that enters a column. Red is color 0, and blue is color 1. -/
def Row.packet (column : Nat) (red : Bool) (heading : Direction := .down) : Packet :=
  { color := if red then 0 else 1, cell := (0, column), heading }

/-- The red or the blue arrow that points to its sink: `r<` or `b>`. -/
def Row.arrow (red : Bool) : Arrow := if red then ⟨0, .left⟩ else ⟨1, .right⟩

end Tgingtli
