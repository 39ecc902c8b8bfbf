import Tgingtli.NoLayout.Collapse
import Tgingtli.Obstruction.Blocked

/-! Lemma D: a board stays blocked when a line with no sink and no marked cell is repeated. -/
namespace Tgingtli

namespace Collapses

variable {goal : Goal} {small large : Board} {marked : List Cell} {embed collapse : Cell → Cell}
  (map : Collapses small large marked embed collapse)
include map

/-- A packet's way on the large board collapses to a way on the small one. -/
theorem hopeful {layout : Layout} {p : Packet}
    (h : Hopeful goal large (marked.map embed) layout p) :
    Hopeful goal small marked (layout ∘ embed) { p with cell := collapse p.cell } := by
  have single cell (m : collapse cell ∈ marked) := map.single cell (.inr m)
  induction h with
  | arrives own =>
    rw [map.sinks, List.getElem?_map, Option.map_eq_some_iff] at own
    obtain ⟨sink, own, eq⟩ := own
    exact .arrives (by simp [← eq, map.undoes, own])
  | @moves p d free bound _ ih =>
    rcases map.next p.cell d with moved | ⟨stayed, unmarked⟩
    · refine .moves d (map.free free) (fun m => ?_) (by simpa [Packet.leave, moved] using ih)
      simpa [Packet.step, single _ m] using bound (map.lift m)
    · simp only [Packet.leave, stayed] at ih
      exact ih.reorient unmarked p.heading
  | turns d goal free bound =>
    exact .turns d goal (map.free free) fun m => by simpa [single _ m] using bound (map.lift m)

theorem blocked (h : small.Blocked goal marked) : large.Blocked goal (marked.map embed) := by
  refine fun layout good => h (layout ∘ embed) ?_
  rintro ⟨color, cell, heading⟩ ⟨known, inside, outside, out, eq⟩
  obtain rfl : outside.next heading = cell := eq
  obtain ⟨lifted, out', inside', eq⟩ := map.edge outside _ out inside
  exact eq ▸ map.hopeful (good ⟨color, lifted.next heading, heading⟩
    ⟨by simpa [map.sinks] using known, inside', lifted, out', rfl⟩)

end Collapses

theorem blocked_stretchable (goal : Goal) : Stretchable (Board.Blocked · goal ·) where
  row _ h within sinkless unmarked := (Collapses.row within sinkless unmarked).blocked h
  column _ h within sinkless unmarked := (Collapses.column within sinkless unmarked).blocked h

end Tgingtli
