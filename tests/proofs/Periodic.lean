import Tgingtli.Statement.Simulations
import Tgingtli.Statement.ThreeDSat

/-! For `test_periodic.py`: what the reductions make of each formula of a file (JSON). -/
open Tgingtli

def letter : Direction → String
  | .up => "^" | .down => "v" | .left => "<" | .right => ">"

def gameJson (game : Game) : String :=
  let cells := (List.range game.board.height).flatMap fun row : Nat =>
    (List.range game.board.width).map fun column : Nat => ((row, column) : Cell)
  let arrows := cells.filterMap fun cell => (game.placed cell).map fun arrow =>
    s!"[{cell.1}, {cell.2}, {arrow.color}, \"{letter arrow.direction}\"]"
  let sources := game.sources.map fun ⟨⟨color, (row, column), heading⟩, period, warmup, early⟩ =>
    s!"[{row}, {column}, {color}, \"{letter heading}\", {period}, {warmup}, {early}]"
  let sinks := game.board.sinks.map fun (row, column) => [row, column]
  let numbers := [game.board.height, game.board.width, game.start, game.goal, game.pace]
  s!"[{numbers}, {sinks}, {arrows}, {sources}]"

def main (arguments : List String) : IO Unit := do
  for line in ← IO.FS.lines arguments.head! do
    let [variables] :: clauses :=
        (line.splitOn ";").map fun part => (part.splitOn " ").map String.toInt!
      | throw (.userError s!"not a formula: {line}")
    let formula : Formula := ⟨variables.toNat, clauses⟩
    let colored := formula.to3DSAT
    let sum := formula.toPeriodicSum
    let terms := sum.terms.map fun term => ([term.period, term.residue, term.value] : List Int)
    IO.println [
      s!"[{colored.clauses}, {(List.range' 1 colored.variables).map ThreeDSat.colorOf}]",
      s!"[{terms}, {sum.tau}, {sum.lambda}, {sum.horizon}]",
      gameJson (Adder.asWritten sum.terms sum.tau sum.lambda.natAbs),
      gameJson (Adder.asWritten (Adder.negated sum.terms) sum.lambda.natAbs sum.tau)]
