import Tgingtli.Checker.Proved.Direct.AnyOf
import Tgingtli.Checker.Proved.Paths.Stops

/-! The variables for the arrows that packets could come to, and the rule of one arrow a cell. -/
namespace Tgingtli.Checker

/-- The cells row by row. -/
def sortCells (cells : List Cell) : List Cell :=
  cells.mergeSort fun a b => a.1 < b.1 || a.1 = b.1 && a.2 ≤ b.2

@[simp] theorem mem_sortCells {cells : List Cell} {cell : Cell} :
    cell ∈ sortCells cells ↔ cell ∈ cells := List.mem_mergeSort

namespace Prepared
variable (puzzle : Prepared)

private def stopCells (packets : List Packet) : List Cell :=
  packets.filterMap fun p => (puzzle.run p).packet?.map (·.cell)

private def neighbors (color : Nat) (cell : Cell) : List Cell :=
  if puzzle.board.Free cell then puzzle.stopCells (Direction.all.map (leaving color cell)) else []

private theorem finite_neighbors (color : Nat) : Finite (puzzle.neighbors color) :=
  ⟨puzzle.board.freeCells, fun cell _ => Board.mem_freeCells.2 (by grind [neighbors])⟩

/-- The vacant cells that these packets of one color could come to. -/
def reach (color : Nat) (flow : List Packet) : List Cell :=
  sortCells (explore (puzzle.neighbors color) (puzzle.finite_neighbors _) (puzzle.stopCells flow)).toList

/-- Each vacant cell with each color that could come to it. -/
def listed : List (Cell × Nat) :=
  once <| puzzle.colors.flatMap fun color =>
    (puzzle.reach color (puzzle.packets.filter (·.color = color))).map (·, color)

variable {puzzle} {layout : Layout} {flow : List Packet} {color : Nat} {q : Packet} {cell : Cell}

private theorem mem_stopCells :
    cell ∈ puzzle.stopCells flow ↔ ∃ p ∈ flow, ∃ q, puzzle.run p = .at q ∧ q.cell = cell := by
  simp [stopCells]

theorem nodup_reach : (puzzle.reach color flow).Nodup :=
  (List.mergeSort_perm ..).symm.nodup (Std.HashSet.distinct_toList.imp (by simp))

theorem Comes.same_color (comes : puzzle.Comes layout flow (.at q)) (own : ∀ p ∈ flow, p.color = color) :
    q.color = color :=
  have ⟨_, p, mem, same, _⟩ := comes.vacant
  same ▸ own p mem

theorem Comes.reach (comes : puzzle.Comes layout flow (.at q)) (own : ∀ p ∈ flow, p.color = color) :
    q.cell ∈ puzzle.reach color flow := by
  simp only [Prepared.reach, mem_sortCells, Std.HashSet.mem_toList, mem_explore]
  refine comes.induct (P := fun s => ∀ q : Packet, s = .at q → Reached _ _ q.cell)
    (fun p mem q eq => .start (mem_stopCells.2 ⟨p, mem, q, eq, rfl⟩))
    (fun p comes ih q eq => (ih p rfl).next ?_) q rfl
  rw [neighbors, if_pos comes.vacant.1.1, ← comes.same_color own]
  exact mem_stopCells.2 ⟨_, List.mem_map.2 ⟨_, Direction.mem_all _, (step_eq_leaving ..).symm⟩, q, eq, rfl⟩

theorem Comes.listed (comes : puzzle.Comes layout puzzle.packets (.at q)) :
    (q.cell, q.color) ∈ puzzle.listed := by
  obtain ⟨_, p, mem, color, leads⟩ := comes.vacant
  refine mem_once.2 (List.mem_flatMap.2 ⟨q.color, mem_once.2 (List.mem_map.2 ⟨p, mem, color⟩),
    List.mem_map_of_mem (f := (·, q.color)) (Comes.reach ⟨p, ?_, leads⟩ (by simp))⟩)
  simp [mem, color]

theorem vacant_of_listed (mem : (cell, color) ∈ puzzle.listed) : puzzle.Vacant cell := by
  simp only [listed, reach, mem_once, List.mem_flatMap, List.mem_map, mem_sortCells,
    Std.HashSet.mem_toList, mem_explore, Prod.mk.injEq] at mem
  obtain ⟨_, _, _, reached, rfl, _⟩ := mem
  have stops {flow cell} (mem : cell ∈ puzzle.stopCells flow) : puzzle.Vacant cell :=
    have ⟨_, _, _, eq, same⟩ := mem_stopCells.1 mem
    same ▸ (vacant_of_run eq).1
  cases reached with
  | start mem => exact stops mem
  | next _ mem => exact stops (List.mem_ite_nil_right.1 mem).2

end Prepared

/-- The variables that describe the layout. -/
structure ArrowVariables where
  /-- The layout has this arrow, on a listed cell and color. -/
  arrow : Cell × Nat → Direction → Literal
  /-- The layout has a listed arrow of this color on this cell. -/
  painted : Cell × Nat → Literal
  /-- The layout has a listed arrow on this cell. -/
  filled : Cell → Literal

/-- The variables have their meanings. -/
structure ArrowVariables.Mean (has : ArrowVariables) (listed : List (Cell × Nat)) (world : World) where
  arrow (key way) :
    world.Holds (has.arrow key way) ↔ key ∈ listed ∧ world.layout key.1 = some ⟨key.2, way⟩
  painted (key) :
    world.Holds (has.painted key) ↔ key ∈ listed ∧ ∃ way, world.layout key.1 = some ⟨key.2, way⟩
  filled (cell) : world.Holds (has.filled cell) → (world.layout cell).isSome

/-- At most one direction for each color, and at most one color for each cell. -/
def aCellHoldsOneArrow (listed : List (Cell × Nat)) : Build ArrowVariables := do
  let table ← tabulate listed (fun _ => -.yes, -Literal.yes) fun key => do
    let arrow ← newVariables Direction.all fun way layout => layout key.1 = some ⟨key.2, way⟩
    return (arrow, ← anyOf (Direction.all.map arrow) true)
  let colors := index listed
  let filled ← tabulate (once (listed.map (·.1))) (-.yes) fun cell =>
    anyOf ((colors.getD cell []).map fun color => (table (cell, color)).2) true
  return { arrow := fun key => (table key).1, painted := fun key => (table key).2, filled }

theorem aCellHoldsOneArrow_sound {world : World} {listed : List (Cell × Nat)}
    (distinct : listed.Nodup) : world.Ensures (aCellHoldsOneArrow listed) (·.Mean listed world) := by
  refine (World.Ensures.tabulate (fun key (new : (Direction → Literal) × Literal) =>
    (∀ way, world.Holds (new.1 way) ↔ key ∈ listed ∧ world.layout key.1 = some ⟨key.2, way⟩) ∧
    (world.Holds new.2 ↔ key ∈ listed ∧ ∃ way, world.layout key.1 = some ⟨key.2, way⟩))
    (fun key mem => ?_) (by simp +contextual)).bind fun table means => ?_
  · refine World.Ensures.newVariables.bind fun arrow means =>
      (World.Ensures.anyOf fun _ => ?_).bind fun some any => .pure ?_
    · exact List.pairwise_map.2 ((show Direction.all.Nodup by decide).imp (by simp +contextual [means]))
    simp only [Direction.mem_all, true_and] at means
    simp only [any, means, mem, true_and, implies_true, List.mem_map, Direction.mem_all]
    exact ⟨fun ⟨_, ⟨way, eq⟩, holds⟩ => ⟨way, (means way).1 (eq ▸ holds)⟩,
      fun ⟨way, has⟩ => ⟨_, ⟨way, rfl⟩, (means way).2 has⟩⟩
  refine (World.Ensures.tabulate (fun cell new => world.Holds new → (world.layout cell).isSome)
    (fun cell _ => (World.Ensures.anyOf fun _ => ?_).imp fun some any holds => ?_) (by simp)).bind
    fun _ filled => .pure ⟨fun key => (means key).1, fun key => (means key).2, filled⟩
  · simp only [World.Exclusive, index_getD, List.pairwise_map, List.pairwise_filter, (means _).2]
    exact distinct.imp (by grind)
  · obtain ⟨_, mem, holds⟩ := any.1 holds
    obtain ⟨color, _, rfl⟩ := List.mem_map.1 mem
    obtain ⟨_, _, has⟩ := (means _).2.1 holds
    exact has ▸ rfl

end Tgingtli.Checker
