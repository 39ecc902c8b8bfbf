import Tgingtli.NoLayout.Pigeonhole
import Tgingtli.Statement.Counts

/-! Small facts about the words of `Statement/Counts.lean`, and about who owns the arrows of a layout. -/
namespace Tgingtli

variable {board : Board} {cell : Cell}

/-- Whether the direction is up or down. -/
def Direction.vertical : Direction → Bool
  | .up | .down => true
  | .left | .right => false

@[simp] theorem Direction.mem_all (direction : Direction) : direction ∈ Direction.all := by
  cases direction <;> decide

theorem Board.mem_freeCells : cell ∈ board.freeCells ↔ board.Free cell := by
  simp only [freeCells, List.mem_flatMap, List.mem_filter, List.mem_map, List.mem_range, Free,
    Inside]
  exact ⟨by grind, fun _ => ⟨cell.1.toNat, by omega, ⟨cell.2.toNat, by grind⟩, by grind⟩⟩

theorem Board.nodup_freeCells : board.freeCells.Nodup := by
  refine List.pairwise_flatMap.2 ⟨fun row _ => .filter _ ?_, List.nodup_range.imp (by grind)⟩
  exact List.pairwise_map.2 (List.nodup_range.imp (by grind))

theorem Board.length_filter_le {P : Cell → Bool} {cells : List Cell}
    (covers : ∀ cell, board.Free cell → P cell → cell ∈ cells) :
    (board.freeCells.filter P).length ≤ cells.length :=
  List.Nodup.length_le_of_subset (nodup_freeCells.filter P) fun cell m =>
    covers cell (mem_freeCells.1 (List.mem_filter.1 m).1) (List.mem_filter.1 m).2

theorem Board.length_cellsSeen_le {group cells : List Cell}
    (covers : ∀ cell, board.Free cell → ∀ sink ∈ group, board.Sees sink cell → cell ∈ cells) :
    (board.cellsSeen group).length ≤ cells.length :=
  length_filter_le fun cell free seen =>
    have ⟨sink, m, sees⟩ := of_decide_eq_true seen
    covers cell free sink m sees

theorem Board.mem_cellsSeen {group : List Cell} :
    cell ∈ board.cellsSeen group ↔ board.Free cell ∧ ∃ sink ∈ group, board.Sees sink cell := by
  rw [cellsSeen, List.mem_filter, mem_freeCells, decide_eq_true_eq]

theorem Cell.Faces.trans {one two three : Cell} {direction : Direction}
    (first : one.Faces direction two) (second : two.Faces direction three) :
    one.Faces direction three := by
  cases direction <;> grind [Faces]

theorem Board.margin_next (cell : Cell) (way side : Direction) :
    board.margin (cell.next way) side = board.margin cell side +
      if side = way then -1 else if side.vertical = way.vertical then 1 else 0 := by
  cases way <;> cases side <;> simp [margin, Cell.next, Direction.vertical] <;> omega

theorem Cell.next_back {way back : Direction} (cell : Cell) (other : back ≠ way)
    (axis : back.vertical = way.vertical) : (cell.next way).next back = cell := by
  cases way <;> cases back <;> simp_all [Cell.next, Direction.vertical]

theorem Cell.faces_iff {cell other : Cell} {way : Direction} :
    cell.Faces way other ↔ cell.next way = other ∨ (cell.next way).Faces way other := by
  cases way <;> grind [Cell.next, Cell.Faces]

/-- Going from a sink to one side, there is a last sink. -/
theorem Board.exists_outermost (board : Board) (side : Direction) {first : Cell}
    (mem : first ∈ board.sinks) :
    ∃ sink ∈ board.sinks, board.SeesEdge sink side ∧ (sink = first ∨ first.Faces side sink) := by
  obtain ⟨sink, beyond, least⟩ := exists_least (fun sink => board.margin sink side)
    (list := board.sinks.filter fun sink => sink = first ∨ first.Faces side sink) (a := first)
    (by simpa)
  simp only [List.mem_filter, decide_eq_true_eq] at beyond least
  refine ⟨sink, beyond.1, fun other m faces => ?_, beyond.2⟩
  have := least other ⟨m, .inr (beyond.2.elim (· ▸ faces) (·.trans faces))⟩
  cases side <;> grind [margin, Cell.Faces]

/-- A boundary edge lies on each side of a cell. -/
theorem Board.exists_edge (board : Board) (side : Direction) (inside : board.Inside cell) :
    ∃ (outside : Cell) (heading : Direction), ¬ board.Inside outside ∧
      board.Inside (outside.next heading) ∧ heading.vertical = side.vertical ∧
      (outside.next heading = cell ∨ cell.Faces side (outside.next heading)) :=
  match side with
  | .up => ⟨(-1, cell.2), .down, by grind [Inside, Cell.next, Cell.Faces, Direction.vertical]⟩
  | .left => ⟨(cell.1, -1), .right, by grind [Inside, Cell.next, Cell.Faces, Direction.vertical]⟩
  | .down =>
    ⟨(board.height, cell.2), .up, by grind [Inside, Cell.next, Cell.Faces, Direction.vertical]⟩
  | .right =>
    ⟨(cell.1, board.width), .left, by grind [Inside, Cell.next, Cell.Faces, Direction.vertical]⟩

theorem Board.inside_iff_margins : board.Inside cell ↔ ∀ side, 0 ≤ board.margin cell side := by
  refine ⟨fun _ side => by cases side <;> grind [Inside, margin], fun h => ?_⟩
  have := h .up; have := h .down; have := h .left; have := h .right
  simp only [Inside, margin] at *
  omega

/-- The cells between a cell and the boundary on one side. -/
def Board.marginCells (board : Board) (cell : Cell) (side : Direction) : List Cell :=
  (List.range (board.margin cell side).toNat).map fun (k : Nat) =>
    match side with
    | .up => (k, cell.2)
    | .down => (board.height - 1 - k, cell.2)
    | .left => (cell.1, k)
    | .right => (cell.1, board.width - 1 - k)

theorem Board.length_marginCells (side : Direction) :
    (board.marginCells cell side).length = (board.margin cell side).toNat := by
  simp [marginCells]

theorem Board.mem_marginCells {side : Direction} {other : Cell} (faces : cell.Faces side other)
    (within : 0 ≤ board.margin other side) : other ∈ board.marginCells cell side :=
  List.mem_map.2 ⟨(board.margin other side).toNat, by cases side <;> grind [margin, Cell.Faces]⟩

/-! ## Arrows -/

/-- A packet goes straight on, or follows an arrow of its color. -/
theorem Packet.straight_or_arrow (packet : Packet) (layout : Layout) :
    (packet.step layout).heading = packet.heading ∨
      layout packet.cell = some ⟨packet.color, (packet.step layout).heading⟩ := by
  unfold Packet.step
  rcases layout packet.cell with _ | ⟨color, direction⟩ <;> grind

/-- The sink to whose color the arrow in a cell belongs. -/
def Board.owner (board : Board) (layout : Layout) (cell : Cell) : Option Cell :=
  (layout cell).bind (board.sinks[·.color]?)

/-- Those of the cells that hold an arrow of the color of the sink `own`. -/
def Board.owned (board : Board) (layout : Layout) (own : Cell) (cells : List Cell) : List Cell :=
  cells.filter (board.owner layout · == some own)

theorem Board.mem_owned {layout : Layout} {own : Cell} {cells : List Cell} {arrow : Arrow}
    (mem : cell ∈ cells) (holds : layout cell = some arrow)
    (color : board.sinks[arrow.color]? = some own) : cell ∈ board.owned layout own cells := by
  simp [owned, owner, *]

/-- A cell holds one arrow, so the colors cannot need more arrows than there are cells. -/
theorem Board.needs_le (distinct : board.sinks.Nodup) (layout : Layout) (cells : List Cell)
    (need : Cell → Nat)
    (met : ∀ (color : Nat) own, board.sinks[color]? = some own →
      need own ≤ (board.owned layout own cells).length) :
    (board.sinks.map need).sum ≤ cells.length := by
  refine Nat.le_trans (sum_map_le fun own mem => ?_)
    (sum_owned_le distinct (board.owner layout) cells)
  obtain ⟨color, h⟩ := List.getElem?_of_mem mem
  exact List.countP_eq_length_filter ▸ met color own h

end Tgingtli
