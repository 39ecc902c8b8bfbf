import Tgingtli.Checker.Proved.Needs
import Tgingtli.Checker.Trusted.Grid

/-! Reads sources and needs, and searches for the fences. No trust is placed in needs or fences. -/
namespace Tgingtli.Checker

/-- A source, as the packet that it sends. -/
def readSource (grid : Grid) (source : Json) : Result Packet := do
  source.record "a source" ["color", "side", "index"]
  let color ← grid.color (source.field "color") "a source's color"
  let side ← (source.field "side").choice "a source's side"
    [("top", .up), ("bottom", .down), ("left", .left), ("right", .right)]
  let index ← (source.field "index").between "a source's index" 0 (entrances grid.board side - 1)
  return entering grid.board color side index

/-- Depth first. A state is ranked when all that follows it has been, which `true` announces. -/
private structure Search where
  stack : List (Packet × Bool)
  ranks : Std.HashMap Packet Nat := {}
  clock : Nat := 0

private def Search.step (moves : Packet → List Packet) : Search → Search
  | ⟨(p, true) :: stack, ranks, clock⟩ => ⟨stack, ranks.insert p clock, clock + 1⟩
  | ⟨(p, false) :: stack, ranks, clock⟩ =>
    if p ∈ ranks then ⟨stack, ranks, clock⟩
    else ⟨(moves p).map (·, false) ++ (p, true) :: stack, ranks.insert p 0, clock⟩
  | finished => finished

/-- Whichever search ends first, and the fuel that is left. Only the onward one can show a loop. -/
private def fence (roaming : Roaming) (goal : Goal) (start : Packet) (fuel : Nat) :
    Result (Roaming.Found × Nat) := do
  let mut ahead : Search := { stack := [(start, false)] }
  let mut back : Search := { stack := (roaming.home start.color).map (·, false) }
  while !ahead.stack.isEmpty && !back.stack.isEmpty do
    if ahead.ranks.size + back.ranks.size > fuel then
      throw (.unreadable "checking the needs is past the limit on its steps")
    ahead := ahead.step roaming.after
    if goal = .perfect then back := back.step roaming.before
  let left := fuel - ahead.ranks.size - back.ranks.size
  return (if ahead.stack.isEmpty then .onward ahead.ranks else .homeward back.ranks, left)

/-- The evidence `needs`, with the searches that bear each one out. -/
def readNeeds (grid : Grid) (goal : Goal) (json : Json) : Result Needs := do
  -- In the order of the variables.
  let ways : List (String × Direction) := [("<", .left), (">", .right), ("^", .up), ("v", .down)]
  let board := grid.board
  let key : Cell × Arrow → Nat := fun ((row, column), ⟨color, way⟩) =>
    ((row.toNat * board.width + column.toNat) * 128 + grid.letters[color]!.toNat) * 4 +
      ways.findIdx (·.2 = way)
  let given ← json.list "needs" fun need => do
    need.record "a need" ["source", "arrows"]
    let source ← readSource grid (need.field "source")
    return (source, ← (need.field "arrows").list "a need's arrows" fun entry => do
      let .array #[row, column, way] := entry
        | throw (.rejected "an arrow is a row, a column and a direction")
      let row ← row.between "an arrow's row" 0 (board.height - 1)
      let cell : Cell := (row, ← column.between "an arrow's column" 0 (board.width - 1))
      require (board.Free cell ∧ grid.layout cell = none) s!"{cell} is not a free cell"
      return (cell, Arrow.mk source.color (← way.choice "an arrow's direction" ways)))
  let sorted := ((given.flatMap (·.2)).mergeSort (key · ≤ key ·)).eraseReps
  let number := Std.HashMap.ofList (sorted.map key).zipIdx
  let arrows := sorted.toArray
  let mut (needs, rivals, fuel) := (#[], #[], 8000000)
  for (source, listed) in given do
    let numbers := listed.map (number[key ·]!)
    let roaming := ⟨board, grid.layout, .ofList (Needs.listed arrows source numbers)⟩
    let (found, left) ← fence roaming goal source fuel
    (needs, fuel) := (needs.push (source, numbers, found), left)
  for ((cell, _), j) in arrows.zipIdx do
    for k in [j + 1:arrows.size] do
      if arrows[k]?.all (·.1 ≠ cell) then break
      rivals := rivals.push (j, k)
    if rivals.size > 5000000 then throw (.unreadable "the formula is past the limit on its clauses")
  return { arrows, needs := needs.toList, rivals := rivals.toList }

end Tgingtli.Checker
