import Tgingtli.Obstruction.Blocked

/-! Wide margins are necessary, for both goals: each other color needs an arrow before a sink. -/
namespace Tgingtli

variable {goal : Goal} {board : Board} {layout : Layout} {c : Nat}

/-- A packet that heads for another color's sink meets an arrow of its own first. -/
theorem Hopeful.meets_arrow {p : Packet} {own sink : Cell} {side : Direction}
    (h : Hopeful goal board board.freeCells layout p) (color : board.sinks[p.color]? = some own)
    (mem : sink ∈ board.sinks) (other : own ≠ sink) (clear : board.SeesEdge sink side)
    (axis : p.heading.vertical = side.vertical) (ahead : p.cell = sink ∨ sink.Faces side p.cell) :
    ∃ cell, board.Free cell ∧ sink.Faces side cell ∧ board.owner layout cell = some own := by
  induction h with
  | arrives arrived => have := clear own (List.mem_of_getElem? color); grind
  | @turns p _ _ free bound =>
    exact ⟨p.cell, free, by grind [Board.Free],
      by simp [Board.owner, bound (Board.mem_freeCells.2 free), color]⟩
  | @moves p d free bound _ ih =>
    have faces : sink.Faces side p.cell := by grind [Board.Free]
    rcases p.straight_or_arrow layout with straight | arrow
    · obtain rfl := (bound (Board.mem_freeCells.2 free)).trans straight
      refine ih color axis ?_
      obtain ⟨_, ⟨_, _⟩, heading⟩ := p
      obtain ⟨_, _⟩ := sink
      cases side <;> cases heading <;>
        grind [Packet.leave, Cell.next, Cell.Faces, Direction.vertical]
    · exact ⟨p.cell, free, faces, by simp [Board.owner, arrow, color]⟩

theorem blank_cells_of_solvable (colors : board.HasColors c) (solvable : board.Solvable goal)
    {first : Cell} (mem : first ∈ board.sinks) (side : Direction) :
    c - 1 ≤ board.freeCells.countP (first.Faces side ·) := by
  obtain ⟨layout, good⟩ := solvable
  obtain ⟨rfl, inside, nodup⟩ := colors
  obtain ⟨sink, mem, clear, beyond⟩ := board.exists_outermost side mem
  obtain ⟨outside, heading, out, within, axis, ahead⟩ := board.exists_edge side (inside _ mem)
  rw [← List.length_erase_of_mem mem, List.countP_eq_length_filter]
  refine demands_le_supplies (fun cell own => board.owner layout cell = some own)
    (fun own m => ?_) ((nodup.erase sink).imp (by grind))
  obtain ⟨other, m⟩ := nodup.mem_erase_iff.1 m
  obtain ⟨color, known, rfl⟩ := List.getElem_of_mem m
  have h := good ⟨color, outside.next heading, heading⟩ ⟨known, within, outside, out, rfl⟩
  obtain ⟨cell, free, faces, owned⟩ := (Hopeful.of_allows h).meets_arrow
    (List.getElem?_eq_getElem known) mem other clear axis ahead
  exact ⟨cell, List.mem_filter.2 ⟨Board.mem_freeCells.2 free,
    decide_eq_true (beyond.elim (· ▸ faces) (·.trans faces))⟩, owned⟩

theorem wideMargins_of_solvable (colors : board.HasColors c) (solvable : board.Solvable goal) :
    board.WideMargins := by
  intro sink mem side
  have blank := blank_cells_of_solvable colors solvable mem side
  have := board.length_filter_le (P := (sink.Faces side ·)) fun cell free faces =>
    Board.mem_marginCells (of_decide_eq_true faces) (Board.inside_iff_margins.1 free.1 side)
  rw [Board.length_marginCells, ← List.countP_eq_length_filter] at this
  have := Board.inside_iff_margins.1 (colors.2.1 sink mem) side
  have := colors.1
  omega

end Tgingtli
