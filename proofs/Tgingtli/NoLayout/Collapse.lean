import Tgingtli.NoLayout.Stretch

/-! The map that takes a board with a repeated line back to the board without it. -/
namespace Tgingtli

/-- `collapse` folds the copies of a line together, and undoes `embed`. -/
structure Collapses (small large : Board) (marked : List Cell) (embed collapse : Cell → Cell) :
    Prop where
  sinks : large.sinks = small.sinks.map embed
  undoes : ∀ cell, collapse (embed cell) = cell
  /-- Sinks and marked cells have no copies. -/
  single : ∀ cell, collapse cell ∈ small.sinks ∨ collapse cell ∈ marked →
    embed (collapse cell) = cell
  inside : ∀ cell, large.Inside cell → small.Inside (collapse cell)
  next : ∀ (cell : Cell) direction, collapse (cell.next direction) = (collapse cell).next direction
    ∨ collapse (cell.next direction) = collapse cell ∧ collapse cell ∉ marked
  /-- Each boundary edge comes from one. -/
  edge : ∀ (outside : Cell) direction, ¬ small.Inside outside →
    small.Inside (outside.next direction) → ∃ lifted : Cell, ¬ large.Inside lifted ∧
      large.Inside (lifted.next direction) ∧
      collapse (lifted.next direction) = outside.next direction

variable {board large : Board} {marked : List Cell} {k : Nat}

theorem Collapses.free {embed collapse : Cell → Cell} {cell : Cell}
    (map : Collapses board large marked embed collapse) (h : large.Free cell) :
    board.Free (collapse cell) :=
  ⟨map.inside _ h.1, fun m => h.2 (map.sinks ▸ List.mem_map.2 ⟨_, m, map.single _ (.inl m)⟩)⟩

theorem Collapses.lift {embed collapse : Cell → Cell} {cell : Cell}
    (map : Collapses board large marked embed collapse) (m : collapse cell ∈ marked) :
    cell ∈ marked.map embed :=
  List.mem_map.2 ⟨_, m, map.single cell (.inr m)⟩

/-- Where a cell goes when the row after `k` is merged into it. -/
def Cell.collapseRow (k : Nat) (cell : Cell) : Cell :=
  (if cell.1 ≤ k then cell.1 else cell.1 - 1, cell.2)

/-- Where a cell goes when the column after `k` is merged into it. -/
def Cell.collapseColumn (k : Nat) (cell : Cell) : Cell :=
  (cell.1, if cell.2 ≤ k then cell.2 else cell.2 - 1)

attribute [local grind] Cell.shiftRow Cell.collapseRow Cell.shiftColumn Cell.collapseColumn
  Cell.next Board.Inside Board.insertRow Board.insertColumn

theorem Collapses.row (within : k < board.height) (sinkless : ∀ cell ∈ board.sinks, cell.1 ≠ k)
    (unmarked : ∀ cell ∈ marked, cell.1 ≠ k) :
    Collapses board (board.insertRow k) marked (Cell.shiftRow k) (Cell.collapseRow k) where
  sinks := rfl
  undoes := by grind
  single := by grind
  inside := by grind
  next _ d := by cases d <;> grind
  edge outside d _ _ := ⟨outside.shiftRow k, by clear sinkless unmarked; cases d <;> grind⟩

theorem Collapses.column (within : k < board.width) (sinkless : ∀ cell ∈ board.sinks, cell.2 ≠ k)
    (unmarked : ∀ cell ∈ marked, cell.2 ≠ k) :
    Collapses board (board.insertColumn k) marked (Cell.shiftColumn k) (Cell.collapseColumn k) where
  sinks := rfl
  undoes := by grind
  single := by grind
  inside := by grind
  next _ d := by cases d <;> grind
  edge outside d _ _ := ⟨outside.shiftColumn k, by clear sinkless unmarked; cases d <;> grind⟩

end Tgingtli
