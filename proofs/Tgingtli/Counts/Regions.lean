import Tgingtli.NoLayout.Sight

/-!
# Regions that a color must leave

A *region* is a set of lanes. If packets of a color enter it and their sink is not in it, an arrow
of that color turns them out. Disjoint regions need different arrows.
-/
namespace Tgingtli

variable {board : Board} {layout : Layout} {marked : List Cell} {color : Nat} {own cell : Cell}

/-- For each cell: whether its column lane (`true`) and its row lane (`false`) are in the set. -/
abbrev Region := Cell → Bool → Prop

/-- No arrow can lie in both regions. -/
def Region.Disjoint (one other : Region) : Prop :=
  ∀ cell vertical, one cell vertical → ¬ other cell vertical

/-- Packets enter the region, it lacks the sink `own`, and it meets other lanes in marked cells. -/
structure Region.CutOff (region : Region) (board : Board) (marked : List Cell) (own : Cell) :
    Prop where
  entered : ∃ (outside : Cell) (heading : Direction), ¬ board.Inside outside ∧
    board.Inside (outside.next heading) ∧
    (outside.next heading = own ∨ board.Free (outside.next heading) →
      region (outside.next heading) heading.vertical)
  lacks : ∀ vertical, ¬ region own vertical
  closed : ∀ cell direction, board.Free cell → region cell direction.vertical →
    cell.next direction = own ∨ board.Free (cell.next direction) →
    region (cell.next direction) direction.vertical
  border : ∀ cell vertical, board.Free cell → region cell (!vertical) → ¬ region cell vertical →
    cell ∈ marked

/-- The arrow in the cell turns packets out of the region. -/
def Region.Exit (region : Region) (layout : Layout) (cell : Cell) : Prop :=
  ∃ arrow, layout cell = some arrow ∧ region cell (!arrow.direction.vertical)

theorem Delivered.own_or_free {p : Packet} (h : Delivered board layout p)
    (sink : board.sinks[p.color]? = some own) : p.cell = own ∨ board.Free p.cell := by
  cases h <;> grind

theorem Region.CutOff.exit {region : Region} (cutOff : region.CutOff board marked own) {p : Packet}
    (h : Delivered board layout p) (sink : board.sinks[p.color]? = some own)
    (within : region p.cell p.heading.vertical) :
    ∃ cell ∈ board.owned layout own marked, region.Exit layout cell := by
  induction h with
  | arrives arrived => exact absurd within (by have := cutOff.lacks; grind)
  | @moves p free next ih =>
    by_cases stays : region p.cell (p.step layout).heading.vertical
    · exact ih sink (cutOff.closed _ _ free stays (next.own_or_free sink))
    have turned : p.heading.vertical = !(p.step layout).heading.vertical := by grind
    have arrow := (p.straight_or_arrow layout).resolve_left (by grind)
    rw [turned] at within
    exact ⟨_, Board.mem_owned (cutOff.border _ _ free within stays) arrow sink, _, arrow, within⟩

theorem Perfect.regions_le (perfect : Perfect board layout) (sink : board.sinks[color]? = some own)
    {regions : List Region} (cutOff : ∀ region ∈ regions, region.CutOff board marked own)
    (disjoint : regions.Pairwise Region.Disjoint) :
    regions.length ≤ (board.owned layout own marked).length := by
  refine demands_le_supplies (fun cell region => region.Exit layout cell) (fun region m => ?_)
    (disjoint.imp (by grind [Region.Exit, Region.Disjoint]))
  obtain ⟨outside, heading, out, inside, within⟩ := (cutOff region m).entered
  have h := perfect ⟨color, outside.next heading, heading⟩
    ⟨(List.getElem?_eq_some_iff.1 sink).1, inside, outside, out, rfl⟩
  exact (cutOff region m).exit h sink (within (h.own_or_free sink))

/-! ## Rays -/

/-- A cell, and a direction in which to look from it. -/
abbrev Ray := Cell × Direction

/-- The cells that the ray faces, with arrows along it. -/
def Ray.region (ray : Ray) : Region :=
  fun cell vertical => ray.1.Faces ray.2 cell ∧ vertical = ray.2.vertical

/-- The rays from the sinks of a group to the boundary. -/
def Board.rays (board : Board) (group : List Cell) : List Ray :=
  group.flatMap fun sink => (Direction.all.filter (board.SeesEdge sink ·)).map (sink, ·)

theorem Board.mem_rays {group : List Cell} {ray : Ray} :
    ray ∈ board.rays group ↔ ray.1 ∈ group ∧ board.SeesEdge ray.1 ray.2 := by
  simp only [rays, List.mem_flatMap, List.mem_map, List.mem_filter, decide_eq_true_eq]
  exact ⟨by grind, fun h => ⟨_, h.1, _, ⟨Direction.mem_all _, h.2⟩, rfl⟩⟩

theorem Board.length_rays (group : List Cell) : (board.rays group).length = board.edgesSeen group :=
  by simp only [rays, edgesSeen, List.length_flatMap, List.length_map, List.countP_eq_length_filter]

theorem Board.rays_disjoint {group : List Cell} (sub : group ⊆ board.sinks) (nodup : group.Nodup) :
    (board.rays group).Pairwise fun one other => one.region.Disjoint other.region := by
  have : (board.rays group).Nodup := List.pairwise_flatMap.2
    ⟨fun _ _ => List.pairwise_map.2 (.filter _ (by simp [Direction.all])), nodup.imp (by grind)⟩
  refine this.imp_of_mem fun {one other} m n ne cell _ => ?_
  obtain ⟨⟨_, _⟩, d⟩ := one
  obtain ⟨⟨_, _⟩, e⟩ := other
  have := (mem_rays.1 m).2 _ (sub (mem_rays.1 n).1)
  have := (mem_rays.1 n).2 _ (sub (mem_rays.1 m).1)
  cases d <;> cases e <;> grind [Ray.region, Cell.Faces, Direction.vertical]

/-- A ray with no sink in it is cut off, if it starts at another color's sink or off the board. -/
theorem Ray.cutOff {ray : Ray} {inner : Cell} (mem : own ∈ board.sinks) (other : ray.1 ≠ own)
    (start : ¬ board.Free ray.1) (clear : board.SeesEdge ray.1 ray.2) (inside : board.Inside inner)
    (crosses : inner = ray.1 ∨ ray.1.Faces ray.2 inner)
    (covered : ∀ cell, board.Free cell → ray.1.Faces ray.2 cell → cell ∈ marked) :
    ray.region.CutOff board marked own := by
  obtain ⟨⟨row, column⟩, side⟩ := ray
  refine ⟨?_, fun _ h => clear own mem h.1, fun (_, _) d _ _ _ => ?_,
    fun cell _ free h _ => covered cell free h.1⟩
  · obtain ⟨outside, heading, out, within, axis, faces⟩ := board.exists_edge side inside
    refine ⟨outside, heading, out, within, fun _ => ⟨?_, axis⟩⟩
    cases side <;> grind [Cell.Faces]
  · cases side <;> cases d <;> grind [Ray.region, Cell.Faces, Direction.vertical, Cell.next]

/-- Each ray counts for all colors but one. -/
theorem sum_foreign_rays {sinks : List Cell} (nodup : sinks.Nodup) (rays : List Ray) :
    sinks.length * rays.length ≤
      (sinks.map fun own => (rays.filter (·.1 != own)).length).sum + rays.length := by
  refine Nat.le_trans ?_ (Nat.add_le_add_left (sum_owned_le nodup (some ·.1) rays) _)
  rw [← sum_map_add, ← List.sum_replicate_nat, ← List.map_const']
  refine sum_map_le fun own _ => ?_
  induction rays <;> grind

end Tgingtli
