import Tgingtli.NoLayout.Sight

/-!
The counts depend only on which sinks and cells face each other. So they carry over along any map
that keeps this, and shrinks no margin: a symmetry, or the insertion of a line.
-/
namespace Tgingtli

/-- `move` takes the sinks of one board to those of another, and `turn` does so for directions. -/
structure Embeds (small large : Board) (move : Cell → Cell) (turn : Direction → Direction) :
    Prop where
  sinks : large.sinks.Perm (small.sinks.map move)
  injective : ∀ one other, move one = move other → one = other
  turns : Direction.all.Perm (Direction.all.map turn)
  faces : ∀ cell direction other,
    (move cell).Faces (turn direction) (move other) ↔ cell.Faces direction other
  margin : ∀ cell side, small.margin cell side ≤ large.margin (move cell) (turn side)
  /-- Where the lines of two sinks cross, there is no new cell. -/
  crossing : ∀ one other, ∃ cell, move cell = ((move one).1, (move other).2)

namespace Embeds

variable {small large : Board} {move : Cell → Cell} {turn : Direction → Direction} {c : Nat}
  {cell sink : Cell} (map : Embeds small large move turn)
include map

theorem length : large.sinks.length = small.sinks.length := by simp [map.sinks.length_eq]

theorem forall_sinks {P : Cell → Prop} : (∀ s ∈ large.sinks, P s) ↔ ∀ s ∈ small.sinks, P (move s) :=
  (forall_congr' fun _ => imp_congr_left map.sinks.mem_iff).trans List.forall_mem_map

theorem onto (direction : Direction) : ∃ d, turn d = direction := by
  simpa using map.turns.mem_iff.1 direction.mem_all

theorem mem_sinks : move cell ∈ large.sinks ↔ cell ∈ small.sinks := by
  have := map.injective
  grind [map.sinks.mem_iff]

theorem free (h : small.Free cell) : large.Free (move cell) := by
  refine ⟨Board.inside_iff_margins.2 fun side => ?_, mt map.mem_sinks.1 h.2⟩
  obtain ⟨side, rfl⟩ := map.onto side
  exact Int.le_trans (Board.inside_iff_margins.1 h.1 side) (map.margin _ _)

theorem wideMargins (h : small.WideMargins) : large.WideMargins :=
  map.forall_sinks.2 fun sink m side => by
    obtain ⟨side, rfl⟩ := map.onto side
    exact map.length ▸ Int.le_trans (h sink m side) (map.margin _ _)

theorem edgesSeen (group : List Cell) :
    large.edgesSeen (group.map move) = small.edgesSeen group := by
  simp only [Board.edgesSeen, List.map_map]
  refine congrArg _ (List.map_congr_left fun sink _ => ?_)
  rw [Function.comp, map.turns.countP_eq, List.countP_map]
  exact List.countP_congr fun side _ => by
    simp only [Function.comp, decide_eq_true_eq, Board.SeesEdge, map.forall_sinks, map.faces]

theorem sees : small.Sees sink cell → large.Sees (move sink) (move cell) :=
  fun ⟨d, _, h⟩ => ⟨turn d, Direction.mem_all _, by simpa only [map.forall_sinks, map.faces]⟩

theorem exists_group {group : List Cell} (sub : group ⊆ large.sinks) :
    ∃ old ⊆ small.sinks, group = old.map move := by
  induction group with
  | nil => exact ⟨[], by simp⟩
  | cons sink rest ih =>
    obtain ⟨m, sub⟩ := List.cons_subset.1 sub
    obtain ⟨old, kept, rfl⟩ := ih sub
    obtain ⟨sink, mem, rfl⟩ := List.mem_map.1 (map.sinks.mem_iff.1 m)
    exact ⟨sink :: old, List.cons_subset.2 ⟨mem, kept⟩, rfl⟩

theorem nodup_map {cells : List Cell} : (cells.map move).Nodup ↔ cells.Nodup :=
  List.pairwise_map.trans (List.Pairwise.iff fun _ _ => not_congr ⟨map.injective _ _, congrArg _⟩)

theorem enoughRoom (h : small.EnoughRoom) : large.EnoughRoom := by
  intro group sub nodup
  obtain ⟨group, old, rfl⟩ := map.exists_group sub
  rw [map.length, map.edgesSeen, List.length_map]
  refine Nat.le_trans (h group old (map.nodup_map.1 nodup)) ?_
  rw [← List.length_map move]
  refine (map.nodup_map.2 (Board.nodup_freeCells.filter _)).length_le_of_subset fun _ m => ?_
  obtain ⟨cell, seen, rfl⟩ := List.mem_map.1 m
  obtain ⟨free, sink, m, sees⟩ := Board.mem_cellsSeen.1 seen
  exact Board.mem_cellsSeen.2 ⟨map.free free, _, List.mem_map_of_mem m, map.sees sees⟩

theorem enclosed_le (colors : small.HasColors c) :
    large.freeCells.countP (large.Encloses ·) ≤ small.freeCells.countP (small.Encloses ·) := by
  rw [List.countP_eq_length_filter, List.countP_eq_length_filter,
    ← List.length_map move (as := small.freeCells.filter _)]
  refine Board.length_filter_le fun cell free enclosed => ?_
  have around d : ∃ sink ∈ small.sinks, cell.Faces d (move sink) := by
    obtain ⟨_, m, faces⟩ := of_decide_eq_true enclosed d d.mem_all
    obtain ⟨sink, mem, rfl⟩ := List.mem_map.1 (map.sinks.mem_iff.1 m)
    exact ⟨sink, mem, faces⟩
  obtain ⟨cell, rfl⟩ : ∃ old, move old = cell := by
    obtain ⟨one, -, row, -⟩ := around .left
    obtain ⟨other, -, column, -⟩ := around .up
    simpa only [row, column] using map.crossing one other
  replace around d := around (turn d)
  simp only [map.faces] at around
  refine List.mem_map_of_mem (List.mem_filter.2 ⟨Board.mem_freeCells.2
    ⟨Board.inside_iff_margins.2 fun side => ?_, mt map.mem_sinks.2 free.2⟩,
    decide_eq_true fun d _ => around d⟩)
  obtain ⟨sink, m, faces⟩ := around side
  have := Board.inside_iff_margins.1 (colors.2.1 sink m) side
  cases side <;> simp only [Board.margin, Cell.Faces] at this faces ⊢ <;> omega

/-- As many lines hold a sink as before, if `move` takes different lines to different lines. -/
theorem lines {old new : Cell → Int} (shift : Int → Int) (one : ∀ a b, shift a = shift b → a = b)
    (commutes : ∀ cell, new (move cell) = shift (old cell) := by exact fun _ => rfl) :
    (large.sinks.map new).eraseDups.length = (small.sinks.map old).eraseDups.length :=
  length_eraseDups_eq shift one (by simpa [Function.comp_def, commutes] using map.sinks.map new)

theorem passesCounts (colors : small.HasColors c) (h : small.PassesCounts)
    (lines : large.sinkRows + large.sinkColumns = small.sinkRows + small.sinkColumns)
    (grows : c * (large.height + large.width) + small.height * small.width
      ≤ c * (small.height + small.width) + large.height * large.width) : large.PassesCounts := by
  refine ⟨map.wideMargins h.1, ?_, map.enoughRoom h.2.2⟩
  have area := h.2.1
  have := map.enclosed_le colors
  simp only [Board.EnoughArea, map.length, colors.1, ← Int.natCast_add, lines,
    ← Int.natCast_mul] at area ⊢
  omega

end Embeds
end Tgingtli
