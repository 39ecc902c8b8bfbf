import Tgingtli.Characterization.Check
import Tgingtli.Checker.Untrusted.ReadObstruction

/-! Reads a certificate of the kind `characterization`. -/
namespace Tgingtli.Checker

/-- Reads the name of a goal. -/
def readGoal (json : Json) : Result Goal :=
  json.choice "goal" [("perfect", .perfect), ("damage-free", .damageFree)]

private def readFamily (json : Json) : Result Family := do
  json.record "a family" ["board", "unbounded", "obstruction"]
  let grid ← Grid.read (json.field "board") "a family's board"
  require (grid.cells.all Option.isNone) "a family's board has arrows"
  let obstruction ← readObstruction grid (json.field "obstruction")
  let unbounded ← (json.field "unbounded").list "unbounded"
    (·.between "an unbounded gap" 0 (grid.board.sinkRows + grid.board.sinkColumns + 1))
  return { board := grid.board, unbounded, obstruction }

/-- The kind `characterization`. -/
def readCharacterization (json : Json) : Result Characterization := do
  json.certificate ["colors", "goal", "minimal", "families"]
  (json.field "verdict").choice "verdict" [("proved", ())]
  let goal ← readGoal (json.field "goal")
  let colors ← (json.field "colors").between "colors" 1 6
  let minimal ← (json.field "minimal").list "minimal" fun rows => do
    let grid ← Grid.read rows "a minimal board"
    return (grid.board, grid.layout)
  let families ← (json.field "families").list "families" readFamily
  return { colors, goal, minimal, families }

end Tgingtli.Checker
