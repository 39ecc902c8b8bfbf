import Tgingtli.Checker.Proved.Paths.Tables
import Tgingtli.Checker.Proved.Needs
import Tgingtli.NoLayout.Sight

/-! A puzzle in a form that is quick to ask. -/
namespace Tgingtli.Checker

/-- A puzzle with its placed arrows in a table, and its packets in a list. -/
structure Prepared extends Puzzle where
  /-- The placed arrows. -/
  down : Layout
  /-- The packets that may come, by color, side and index, as the Python checkers sort them. -/
  packets : List Packet
  placed_of_down {cell arrow} : down cell = some arrow → (cell, arrow) ∈ placed
  down_eq_none {cell} : down cell = none ↔ cell ∉ placed.map (·.1)
  mem_packets {packet} : packet ∈ packets ↔ toPuzzle.Sends packet

/-- The place of a color in the alphabet. -/
def Puzzle.rank (puzzle : Puzzle) (color : Nat) : Nat := (puzzle.letters.getD color ' ').toNat

/-- The sides sort as their names do: bottom, left, right, top. -/
private def order (puzzle : Puzzle) (p : Packet) : Nat :=
  let side := match p.heading with | .up => 0 | .right => 1 | .left => 2 | .down => 3
  (puzzle.rank p.color * 4 + side) * (puzzle.board.height + puzzle.board.width) +
    (p.cell.1 + p.cell.2).toNat

private theorem enters_of_mem {board : Board} {p : Packet} (mem : p ∈ allEntering board)
    (inside : board.Inside p.cell) : board.Enters p := by
  simp only [allEntering, List.mem_flatMap, List.mem_map, List.mem_range] at mem
  obtain ⟨color, known, side, _, index, _, rfl⟩ := mem
  refine ⟨by cases side <;> exact known, inside, (entering board color side index).cell.next side, ?_⟩
  cases side <;> simp [entering, Cell.next, Board.Inside] <;> omega

/-- Builds the table and the list. -/
def Puzzle.prepare (puzzle : Puzzle) : Prepared :=
  let table := puzzle.layout
  let packets := match puzzle.sources with
    | some sources => sources
    | none => (allEntering puzzle.board).filter (puzzle.board.Inside ·.cell)
  { toPuzzle := puzzle
    down := (table[·]?)
    packets := packets.mergeSort (order puzzle · ≤ order puzzle ·)
    placed_of_down := by
      simp only [table, Puzzle.layout]
      induction puzzle.placed <;> grind
    down_eq_none := by
      simp only [table, Puzzle.layout]
      induction puzzle.placed <;> grind
    mem_packets := by
      simp only [List.mem_mergeSort, packets, Sends]
      cases puzzle.sources with
      | some sources => exact Iff.rfl
      | none =>
        simp only [List.mem_filter, decide_eq_true_eq]
        exact ⟨fun h => enters_of_mem h.1 h.2, fun h => ⟨mem_allEntering h, h.2.1⟩⟩ }

namespace Prepared
variable (puzzle : Prepared)

/-- The cell holds neither a sink nor a placed arrow. -/
def Vacant (cell : Cell) : Prop := puzzle.board.Free cell ∧ puzzle.down cell = none
deriving Decidable

/-- The colors of the packets, in the order of their letters. -/
def colors : List Nat := once (puzzle.packets.map (·.color))

/-- `vacantCells`, in linear time. -/
def cells : List Cell := puzzle.board.freeCells.filter fun cell => (puzzle.down cell).isNone

theorem cells_eq : puzzle.cells = puzzle.vacantCells :=
  List.filter_congr fun cell _ => Bool.eq_iff_iff.2 <| by
    rw [Option.isNone_iff_eq_none, puzzle.down_eq_none, decide_eq_true_eq]

theorem mem_vacantCells {puzzle : Prepared} {cell : Cell} :
    cell ∈ puzzle.vacantCells ↔ puzzle.Vacant cell := by
  simp [← cells_eq, cells, Vacant, Board.mem_freeCells]

theorem nodup_vacantCells : puzzle.vacantCells.Nodup := puzzle.board.nodup_freeCells.filter _

/-- How many arrows the layout adds, in linear time. -/
def adds (layout : Layout) : Nat := puzzle.cells.countP fun cell => (layout cell).isSome

theorem adds_eq (layout : Layout) : puzzle.adds layout = puzzle.added layout := by
  rw [adds, cells_eq, Puzzle.added]

/-- On a placed arrow, all layouts that keep it move a packet alike. -/
theorem step_eq {puzzle : Prepared} {layout : Layout} {p : Packet} (kept : puzzle.KeptBy layout)
    (placed : puzzle.down p.cell ≠ none) : p.step layout = p.step puzzle.down := by
  obtain ⟨arrow, down⟩ := Option.ne_none_iff_exists'.1 placed
  simp [Packet.step, down, kept _ _ (puzzle.placed_of_down down)]

end Prepared
end Tgingtli.Checker
