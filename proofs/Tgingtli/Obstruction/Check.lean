import Std.Data.HashSet
import Tgingtli.Layouts.Decidable
import Tgingtli.NoLayout.Sight
import Tgingtli.Statement.Goal

/-!
# The checker of obstructions

It accepts what `checkers/obstruction.py` accepts; `docs/obstructions.md` explains lanes and needs.
It is meant to be compiled, and takes time about linear in the board for each color and case.
-/
namespace Tgingtli
open Std

/-- Marked cells on which too many arrows must stand, perhaps after splitting into cases. -/
inductive Obstruction
  | marked (cells : List Cell)
  /-- Two cases for the lane of `color` between the sinks of the colors `first` and `second`. -/
  | split (color first second : Nat) (used unused : Obstruction)
  deriving Repr, Inhabited

/-- All the cells that any case marks. -/
def Obstruction.cells : Obstruction → List Cell
  | .marked cells => cells
  | .split _ _ _ used unused => used.cells ++ unused.cells

namespace Obstruction

/-- The sinks of the other colors, at which the lines are cut into lanes. -/
def cuts (board : Board) (own : Cell) : List Cell := board.sinks.filter (· != own)

/-- The number of the lane through a cell: of its line, and of the cuts that come before it. -/
def lane (cuts : List Cell) (vertical : Bool) (cell : Cell) : Nat :=
  if vertical then
    (2 * cell.2.toNat + 1) * (cuts.length + 1)
      + cuts.countP fun cut => cut.2 == cell.2 && cut.1 < cell.1
  else
    2 * cell.1.toNat * (cuts.length + 1) + cuts.countP fun cut => cut.1 == cell.1 && cut.2 < cell.2

/-- A bound on the numbers of the lanes. -/
def laneCount (board : Board) : Nat := 2 * max board.height board.width * board.sinks.length

/-- The lanes at both ends of each column, or of each row. -/
def outerLanes (board : Board) (cuts : List Cell) (vertical : Bool) : List Nat :=
  if vertical then
    (List.range board.width).flatMap fun (column : Nat) =>
      [lane cuts true (-1, column), lane cuts true (board.height, column)]
  else
    (List.range board.height).flatMap fun (row : Nat) =>
      [lane cuts false (row, -1), lane cuts false (row, board.width)]

/-- An assumption: whether a packet in a lane can come to the sink `own`. -/
structure Case where
  own : Cell
  lane : Nat
  used : Bool

/-- The lanes of the color with the sink `own` that the cases assume to be used, or unused. -/
def assumed (cases : List Case) (own : Cell) (used : Bool) : List Nat :=
  (cases.filter fun case => case.own == own && case.used == used).map (·.lane)

/-- The leader of a lane's group. No tree is deeper than the fuel, since the smaller goes under. -/
def leader (parents : Array Nat) (lane : Nat) : (fuel : Nat := 64) → Nat
  | 0 => lane
  | fuel + 1 =>
    let parent := parents.getD lane lane
    if parent == lane then lane else leader parents parent fuel

/-- For each lane, the leader of the group that the cells join it to, by union and find.
Nothing is proved about this: its answer is checked. -/
def groups (count : Nat) (cuts : List Cell) (joins : List Cell) : Array Nat := Id.run do
  let mut parents := Array.range count
  let mut sizes := Array.replicate count 1
  for cell in joins do
    let row := leader parents (lane cuts false cell)
    let column := leader parents (lane cuts true cell)
    if row != column then
      let (small, large) := if sizes[row]! < sizes[column]! then (row, column) else (column, row)
      parents := parents.set! small large
      sizes := sizes.set! large (sizes[small]! + sizes[large]!)
  return parents.map (leader parents ·)

/-- The cells that join their lanes, of those granted: neither lane is assumed to be unused. -/
def joins (cuts : List Cell) (unused : List Nat) (granted : List Cell) : List Cell :=
  if unused.isEmpty then granted else granted.filter fun cell =>
    !unused.contains (lane cuts false cell) && !unused.contains (lane cuts true cell)

/-- How many groups, other than the root's, hold a lane that must be joined to the root. -/
def needForPerfect (board : Board) (unmarked : List Cell) (cases : List Case) (own : Cell) : Nat :=
  let cuts := cuts board own
  let joins := joins cuts (assumed cases own false) (own :: unmarked)
  let groups := groups (laneCount board) cuts joins
  let group (lane : Nat) := groups.getD lane 0
  if joins.all fun cell => group (lane cuts false cell) == group (lane cuts true cell) then
    let root := group (lane cuts false own)
    let must := assumed cases own true ++ outerLanes board cuts false ++ outerLanes board cuts true
    (HashSet.ofList ((must.map group).filter (· != root))).size
  else 0

/-- How many outer lanes of one axis have neither the sink nor an unmarked cell. -/
def starved (board : Board) (unmarked : List Cell) (own : Cell) (vertical : Bool) : Nat :=
  let cuts := cuts board own
  let fed := HashSet.ofList ((own :: unmarked).map (lane cuts vertical))
  (HashSet.ofList ((outerLanes board cuts vertical).filter (!fed.contains ·))).size

/-- How many arrows of the color of the sink `own` must stand on marked cells. -/
def need (goal : Goal) (board : Board) (unmarked : List Cell) (cases : List Case) (own : Cell) :=
  match goal with
  | .perfect => needForPerfect board unmarked cases own
  | .damageFree => max (starved board unmarked own false) (starved board unmarked own true)

/-- The cells are free and distinct, and fewer than the colors need. -/
def shortage (goal : Goal) (board : Board) (cases : List Case) (cells : List Cell) : Bool :=
  let marked := HashSet.ofList cells
  let unmarked := board.freeCells.filter (!marked.contains ·)
  cells.all (board.Free ·) && marked.size == cells.length
    && cells.length < (board.sinks.map (need goal board unmarked cases)).sum

/-- A color's sink, and its lane between two other sinks of one line with no sink between them. -/
def innerLane (board : Board) (color first second : Nat) : Option (Cell × Nat) := do
  let own ← board.sinks[color]?
  let one ← board.sinks[first]?
  let other ← board.sinks[second]?
  let (start, stop) :=
    if one.Faces .down other ∨ one.Faces .right other then (one, other) else (other, one)
  let way := if start.1 = stop.1 then Direction.right else .down
  guard (own ≠ start ∧ own ≠ stop ∧ start.Faces way stop)
  guard (∀ sink ∈ board.sinks, ¬ (start.Faces way sink ∧ sink.Faces way stop))
  return (own, lane (cuts board own) way.vertical stop)

/-- Each case of the obstruction has a shortage, under the assumptions so far. -/
def checkUnder (goal : Goal) (board : Board) (cases : List Case) : Obstruction → Bool
  | .marked cells => shortage goal board cases cells
  | .split color first second used unused =>
    match innerLane board color first second with
    | none => false
    | some (own, lane) =>
      cases.all (fun case => case.own != own || case.lane != lane)
        && checkUnder goal board (⟨own, lane, true⟩ :: cases) used
        && checkUnder goal board (⟨own, lane, false⟩ :: cases) unused

/-- Whether the obstruction is accepted. -/
def check (goal : Goal) (board : Board) (obstruction : Obstruction) : Bool :=
  board.HasColors board.sinks.length && obstruction.checkUnder goal board []

end Obstruction
end Tgingtli
