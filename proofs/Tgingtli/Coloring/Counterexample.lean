import Tgingtli.Coloring.Walks

/-!
The board `R > <` has one row. The sink is the parent of the right cell, and that is the parent of
the middle cell. A packet from the right loops between the two arrows.
-/
namespace Tgingtli.Counterexample

/-- One row of three cells, with the sink on the left. -/
def board : Board := ⟨1, 3, [(0, 0)]⟩

/-- Every cell has the one color. -/
def coloring : Coloring := fun _ => 0

/-- The edges above and below a cell are its children; those at the ends are the sink's. -/
def parent (vertex : Cell) : Cell :=
  if vertex.1 ≠ 0 then (0, vertex.2) else if vertex.2 = 1 then (0, 2) else (0, 0)

/-- The depth in the tree: the right cell hangs from the sink, and the middle one from it. -/
def depth (vertex : Cell) : Nat :=
  if vertex = (0, 0) then 0 else if vertex = (0, 2) then 1 else if vertex = (0, 1) then 2 else 3

/-- Each arrow points at its parent in that tree. -/
def layout : Layout := fun cell => some ⟨0, if cell = (0, 1) then .right else .left⟩

theorem hasColors : board.HasColors 1 := by simp [Board.HasColors, Board.Inside, board]

theorem colored : board.ColoredBy coloring := by grind [Board.ColoredBy, board, coloring]

theorem tree : board.SpanningTree coloring 0 parent := by
  refine ⟨depth, fun ⟨row, column⟩ vertex other => ?_⟩
  have place : (row = 0 ∧ -1 ≤ column ∧ column ≤ 3 ∧ column ≠ 0) ∨
      row ≠ 0 ∧ 0 ≤ column ∧ column < 3 := by
    rcases vertex with ⟨inside, -⟩ | ⟨-, way, inside⟩
    · grind [Board.Inside, board]
    · cases way <;> grind [Board.Inside, Cell.next, board]
  have inside : board.Inside (parent (row, column)) := by grind [Board.Inside, board, parent]
  refine ⟨⟨vertex, .inl ⟨inside, rfl⟩, .inr inside,
    if row < 0 then .down else if 0 < row then .up
      else if column = 1 ∨ column = -1 then .right else .left,
    ?_, by simp +contextual [board]⟩, ?_⟩
  · grind [Cell.Faces, parent]
  · by_cases level : row = 0
    · obtain rfl | rfl | rfl | rfl : column = -1 ∨ column = 1 ∨ column = 2 ∨ column = 3 := by omega
      all_goals subst level; decide
    · obtain rfl | rfl | rfl : column = 0 ∨ column = 1 ∨ column = 2 := by omega
      all_goals simp [depth, parent, level]

theorem points : board.PointsToParents coloring (fun _ => parent) layout := by
  intro cell free
  obtain rfl | rfl : cell = (0, 1) ∨ cell = (0, 2) := by grind [Board.Free, Board.Inside, board]
  all_goals exact ⟨_, rfl, by decide⟩

theorem not_perfect : ¬ Perfect board layout := by
  have loops {p} (h : Delivered board layout p) : ¬ (p.color = 0 ∧ p.cell ∈ [(0, 1), (0, 2)]) := by
    induction h with
    | arrives own => grind [board]
    | moves _ _ ih => grind [Packet.step, layout, Cell.next]
  exact fun perfect => loops (perfect ⟨0, (0, 2), .left⟩
    ⟨by decide, by simp [Board.Inside, board], (0, 3), by simp [Board.Inside, board], rfl⟩)
    (by decide)

end Tgingtli.Counterexample
