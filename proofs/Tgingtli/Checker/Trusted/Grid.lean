import Tgingtli.Checker.Trusted.Fields
import Tgingtli.Statement

/-! Reads a board or a layout: rows of cells between blanks. -/
namespace Tgingtli.Checker

/-- The most rows, or columns, of a board. -/
def maxSide := 10000
/-- The most cells of a board. -/
def maxCells := 4000000

/-- The colors are numbered in the order in which their sinks are read. -/
structure Grid where
  board : Board
  letters : List Char
  /-- Row by row. -/
  cells : Array (Option Arrow)

namespace Grid

/-- The grid's arrows, as a layout. -/
def layout (grid : Grid) : Layout := fun (row, column) =>
  if 0 ≤ row ∧ 0 ≤ column ∧ column < grid.board.width then
    grid.cells.getD (row.toNat * grid.board.width + column.toNat) none
  else none

private def cellAt (width index : Nat) : Cell := ((index / width : Nat), (index % width : Nat))

/-- The grid's arrows, as a list. -/
def arrows (grid : Grid) : List (Cell × Arrow) :=
  grid.cells.size.fold (init := []) fun index _ found => match grid.cells[index] with
    | some arrow => (cellAt grid.board.width index, arrow) :: found
    | none => found

/-- A word of a row: `.` is empty, `R` a sink, `r>` an arrow. -/
private inductive Word
  | empty
  | sink (letter : Char)
  | arrow (letter : Char) (direction : Direction)
  | unknown

/-- Unicode's white space, and ASCII's four separators. -/
private def isBlank (c : Char) : Bool :=
  let n := c.toNat
  if n < 128 then 9 ≤ n && n ≤ 13 || 28 ≤ n && n ≤ 32
  else 0x2000 ≤ n && n ≤ 0x200a || n ∈ [0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000]

private def isColor (c : Char) : Bool := c matches 'R' | 'G' | 'B' | 'Y' | 'M' | 'C'

/-- The word so far, with one more character. -/
private def extend : Option Word → Char → Word
  | none, '.' => .empty
  | none, c => .sink c
  | some (.sink letter), '^' => .arrow letter .up
  | some (.sink letter), 'v' => .arrow letter .down
  | some (.sink letter), '<' => .arrow letter .left
  | some (.sink letter), '>' => .arrow letter .right
  | _, _ => .unknown

private def words (row : String) : Array Word :=
  let (found, _) := (row.push ' ').foldl (init := (#[], none)) fun (found, word) c =>
    if isBlank c then (word.elim found found.push, none) else (found, some (extend word c))
  found

/-- Reads a list of rows. -/
def read (json : Json) (what : String) : Result Grid := do
  let rows ← json.list what (·.asString s!"each row of {what}")
  let (height, width) := (rows.length, (words (rows.headD "")).size)
  within (max height width ≤ maxSide && height * width ≤ maxCells)
    s!"{what} is past the limit of {maxSide} a side and {maxCells} cells"
  let mut all := #[]
  for (row, number) in rows.zipIdx do
    all := all ++ words row
    require (all.size = (number + 1) * width) s!"{what}: row {number} is not as long as row 0"
  let mut (sinks, letters) := ([], [])
  for index in [0:all.size] do
    if let some (.sink letter) := all[index]? then
      require (isColor letter && letter ∉ letters)
        s!"{what}: {cellAt width index} is an unknown cell or a second sink"
      (sinks, letters) := (sinks ++ [cellAt width index], letters ++ [letter])
  require (!sinks.isEmpty) s!"{what} has no sink"
  let lowered := letters.map Char.toLower
  let cells ← all.mapIdxM fun index => fun
    | .empty | .sink _ => pure none
    | .arrow letter direction => do
      let color := lowered.idxOf letter
      require (color < lowered.length)
        s!"{what}: {cellAt width index} is an arrow whose color has no sink"
      return some ⟨color, direction⟩
    | .unknown => throw (.rejected s!"{what}: {cellAt width index} is an unknown cell")
  return { board := { height, width, sinks }, letters, cells }

/-- The letter of one of the grid's colors. -/
def color (grid : Grid) (json : Json) (what : String) : Result Nat :=
  json.choice what (grid.letters.map toString).zipIdx

end Grid
end Tgingtli.Checker
