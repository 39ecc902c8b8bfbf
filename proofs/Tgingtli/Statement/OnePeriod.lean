import Tgingtli.Statement.Formula
import Tgingtli.Statement.Row

/-!
# One period: the winning fillings are the models

Variable `v` has the cell in column `v`, where `r<` means true and `b>` false. The warm-up sends
one packet a round. A true literal raises the bar by 1 and a false one lowers it, and the opposite
packets then undo that. The bar starts at 2, so three false literals lose.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- The layout has arrows of the board's colors, on free cells only, and wins if it is placed before
play. It may leave cells empty, and may have arrows that no packet meets. -/
def Game.WinningFilling (game : Game) (ties : Ties) (layout : Layout) : Prop :=
  (∀ cell arrow, layout cell = some arrow →
    game.board.Free cell ∧ arrow.color < game.board.sinks.length) ∧
  game.Wins ties (.atOnce layout)

/-- The list has a value for each variable, from variable 1 on, and these are a model. -/
def Formula.IsModel (formula : Formula) (values : List Bool) : Prop :=
  values.length = formula.variables ∧ formula.HasModel fun v => values.getD (v - 1) false

namespace OnePeriod

/-- The packets that test a clause: red for `v` and blue for `-v`, and then the opposite ones. -/
def test (clause : List Int) : List Packet :=
  clause.map (fun literal => Row.packet literal.natAbs (0 < literal)) ++
    clause.map (fun literal => Row.packet literal.natAbs (!decide (0 < literal)))

/-- The clauses, and one more for each variable that is always true. Its test lowers the bar for
good unless the cell holds `r<` or `b>`. -/
def tested (formula : Formula) : List (List Int) :=
  formula.clauses ++ (List.range' 1 formula.variables).map fun v : Nat => [(v : Int), -v, v]

/-- The warm-up's packets, in order. The last ones go straight into the red sink: four red ones,
which win if the bar is still at 2, and seven blue ones, which lose if it is not. -/
def script (formula : Formula) : List Packet :=
  (tested formula).flatMap test ++
    (.replicate 4 (Row.packet 0 true) ++ .replicate 7 (Row.packet 0 false))

/-- A red and a blue packet from above, for the red sink and for each cell. -/
def entries (cells : Nat) : List Packet :=
  (List.range (cells + 1)).flatMap fun column => [Row.packet column true, Row.packet column false]

/-- A source for each of those, which emits in the rounds in which a script names its packet. -/
def sources (cells : Nat) (script : List Packet) : List Source :=
  (entries cells).map fun packet =>
    { packet, period := 1, warmup := script.length,
      early := (List.range script.length).filter (script[·]? = some packet) }

/-- The reduction, in rounds. -/
def row (formula : Formula) : Row :=
  { cells := formula.variables, sources := sources formula.variables (script formula),
    start := 2, goal := 6 }

/-- The filling that stands for values of the variables. -/
def encode (values : List Bool) : Layout := fun cell =>
  if cell.1 = 0 ∧ 1 ≤ cell.2 then values[cell.2.toNat - 1]?.map Row.arrow else none

/-- The values that a filling stands for. -/
def decode (formula : Formula) (layout : Layout) : List Bool :=
  (List.range' 1 formula.variables).map fun v : Nat => layout (0, v) = some (Row.arrow true)

end OnePeriod

open OnePeriod in
/-- With two colors and one period, on one empty row, a game can be won just when a formula has a
model, and `encode` and `decode` are inverse bijections between its models and the winning fillings.
So NP-, #P- and ASP-hardness pass from 3SAT to such games. -/
def Statement.one_period : Prop :=
  ∀ formula : Formula, formula.ThreeCNF →
    let game := (row formula).game
    game.OneEmptyRow ∧ (∀ source ∈ game.sources, source.period = game.board.width) ∧
    game.size ≤ (5 * formula.size) ^ 3 ∧
    ∀ ties,
      (game.Winnable ties ↔ formula.Satisfiable) ∧
      (∀ values, formula.IsModel values →
        game.WinningFilling ties (encode values) ∧ decode formula (encode values) = values) ∧
      (∀ layout, game.WinningFilling ties layout →
        formula.IsModel (decode formula layout) ∧ encode (decode formula layout) = layout)

end Tgingtli
