import Tgingtli.Counts.Regions

/-!
Room is necessary. Mark the cells that a group of sinks sees. A color must leave each ray from
another sink of the group, and, if its own sink is in the group, also the rest of the board.
-/
namespace Tgingtli

variable {board : Board} {layout : Layout} {group : List Cell} {own : Cell} {c : Nat}

/-- The lanes that no sink of the group looks along. -/
def Board.unseen (board : Board) (group : List Cell) : Region := fun cell vertical =>
  cell ∉ group ∧ ∀ sink ∈ group, ∀ direction : Direction, direction.vertical = vertical →
    sink.Faces direction cell →
    ∃ other ∈ board.sinks, sink.Faces direction other ∧ other.Faces direction cell

theorem Board.unseen_closed (sub : group ⊆ board.sinks) (mem : own ∈ group) {cell : Cell}
    {d : Direction} (free : board.Free cell) (h : board.unseen group cell d.vertical)
    (goesOn : cell.next d = own ∨ board.Free (cell.next d)) :
    board.unseen group (cell.next d) d.vertical := by
  have notOwn : cell.next d ≠ own := by
    have unseen := h.2 own mem
    have := unseen .up; have := unseen .down; have := unseen .left; have := unseen .right
    clear unseen h
    cases d <;> grind [Cell.next, Cell.Faces, Direction.vertical]
  have sinkless := (goesOn.resolve_left notOwn).2
  refine ⟨fun m => sinkless (sub m), fun sink m e axis faces => ?_⟩
  have : sink ≠ cell := fun eq => free.2 (eq ▸ sub m)
  obtain ⟨other, m, before, after⟩ := h.2 sink m e axis
    (by clear h; cases d <;> cases e <;> grind [Cell.next, Cell.Faces, Direction.vertical])
  have : other ≠ cell.next d := fun eq => sinkless (eq ▸ m)
  refine ⟨other, m, before, ?_⟩
  clear h
  cases d <;> cases e <;> grind [Cell.next, Cell.Faces, Direction.vertical]

theorem Board.unseen_cutOff (sub : group ⊆ board.sinks) (mem : own ∈ group)
    (inside : board.Inside own) (blank : ∀ sink ∈ board.sinks, sink.1 ≠ 0) :
    (board.unseen group).CutOff board (board.cellsSeen group) own where
  entered := by
    refine ⟨(0, -1), .right, by simp [Inside], by grind [Inside, Cell.next],
      fun _ => ⟨fun m => blank _ (sub m) rfl, fun sink m d => ?_⟩⟩
    have := blank _ (sub m)
    cases d <;> grind [Cell.next, Cell.Faces, Direction.vertical]
  lacks _ h := h.1 mem
  closed _ _ := unseen_closed sub mem
  border cell vertical free h seen := by
    refine mem_cellsSeen.2 ⟨free, Classical.not_not.1 fun none => seen ⟨h.1, ?_⟩⟩
    exact fun sink m d _ faces => Classical.not_not.1 fun clear =>
      none ⟨sink, m, d, d.mem_all, faces, fun other m between => clear ⟨other, m, between⟩⟩

theorem enoughRoom_of_perfect (colors : board.HasColors c) (several : 2 ≤ c)
    (margins : board.WideMargins) (perfect : Perfect board layout) : board.EnoughRoom := by
  obtain ⟨rfl, inside, distinct⟩ := colors
  intro group sub nodup
  have blank sink (m : sink ∈ board.sinks) : sink.1 ≠ 0 := by
    have := margins sink m .up
    simp only [Board.margin] at this
    omega
  let foreign own := (board.rays group).filter (·.1 != own)
  have count := board.needs_le distinct layout (board.cellsSeen group)
    (fun own => (foreign own).length + if own ∈ group then 1 else 0) fun color own sink => by
      have mem := List.mem_of_getElem? sink
      have cutOff : ∀ region ∈ (foreign own).map Ray.region,
          region.CutOff board (board.cellsSeen group) own := List.forall_mem_map.2 fun ray m => by
        obtain ⟨m, other⟩ := List.mem_filter.1 m
        obtain ⟨m, clear⟩ := Board.mem_rays.1 m
        exact Ray.cutOff mem (bne_iff_ne.1 other) (·.2 (sub m)) clear (inside _ (sub m)) (.inl rfl)
          fun cell free faces => Board.mem_cellsSeen.2
            ⟨free, _, m, _, Direction.mem_all _, faces, fun other m h => clear other m h.1⟩
      have disjoint : ((foreign own).map Ray.region).Pairwise Region.Disjoint :=
        List.pairwise_map.2 ((Board.rays_disjoint sub nodup).filter _)
      split
      case isFalse => simpa using perfect.regions_le sink cutOff disjoint
      rename_i member
      have apart : ∀ region ∈ (foreign own).map Ray.region, (board.unseen group).Disjoint region :=
        List.forall_mem_map.2 fun ray m cell _ unseen ⟨faces, axis⟩ =>
          have ⟨m, clear⟩ := Board.mem_rays.1 (List.mem_filter.1 m).1
          have ⟨other, m, between, _⟩ := unseen.2 _ m _ axis.symm faces
          clear other m between
      simpa using perfect.regions_le sink
        (List.forall_mem_cons.2 ⟨Board.unseen_cutOff sub member (inside _ mem) blank, cutOff⟩)
        (disjoint.cons apart)
  rw [sum_map_add, sum_map_ite, List.countP_eq_length_filter] at count
  have rays := sum_foreign_rays distinct (board.rays group)
  have members := nodup.length_le_of_subset (l₂ := board.sinks.filter (· ∈ group))
    fun sink m => by simp [m, sub m]
  rw [Nat.sub_mul, ← Board.length_rays]
  simp only [foreign] at count
  omega

end Tgingtli
