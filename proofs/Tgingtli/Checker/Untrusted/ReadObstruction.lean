import Tgingtli.Checker.Trusted.Grid
import Tgingtli.Obstruction.Check

/-! Reads an obstruction. -/
namespace Tgingtli.Checker

private def readCell (board : Board) (json : Json) : Result Cell := do
  let .array #[row, column] := json | throw (.rejected "a marked cell is a row and a column")
  let row ← row.between "a marked row" 0 (board.height - 1)
  let column ← column.between "a marked column" 0 (board.width - 1)
  return (row, column)

/-- `depth` counts the splits above this part. -/
partial def readObstruction (grid : Grid) (json : Json) (depth := 0) : Result Obstruction := do
  unless json.has "split" do
    json.record "an obstruction" ["marked"]
    return .marked (← (json.field "marked").list "marked" (readCell grid.board))
  json.record "a case split" ["split", "used", "unused"]
  let split := json.field "split"
  split.record "a split" ["color", "between"]
  let color ← grid.color (split.field "color") "a split's color"
  let [first, second] ← (split.field "between").list "ends" (grid.color · "a lane's end")
    | throw (.rejected "a lane has two ends")
  -- Each case scans the board.
  if grid.cells.size * 2 ^ depth > maxCells then
    throw (.unreadable "too many cases for a board of this size")
  return .split color first second (← readObstruction grid (json.field "used") (depth + 1))
    (← readObstruction grid (json.field "unused") (depth + 1))

end Tgingtli.Checker
