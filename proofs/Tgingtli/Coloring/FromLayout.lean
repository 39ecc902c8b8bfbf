import Tgingtli.Coloring.Walks

/-!
Lemma 4.1, from a layout to a coloring. A cell takes the color of its arrow if a packet that leaves
that way is delivered. Any other cell takes the color of the next sink to its left, if there is one.
-/
namespace Tgingtli

variable {board : Board} {layout : Layout} {coloring : Coloring} {c : Nat}

/-- A packet that follows the arrow in a free cell is delivered. -/
def Useful (board : Board) (layout : Layout) (cell : Cell) (arrow : Arrow) : Prop :=
  board.Free cell ∧ layout cell = some arrow ∧
    Delivered board layout ⟨arrow.color, cell.next arrow.direction, arrow.direction⟩

theorem Delivered.color_lt {p : Packet} (h : Delivered board layout p) :
    p.color < board.sinks.length := by
  induction h with
  | arrives own => exact (List.getElem?_eq_some_iff.1 own).1
  | moves _ _ ih => exact ih

/-- Looking left, a cell sees a sink, or else a boundary edge. -/
theorem Board.exists_anchor (colors : board.HasColors c) (positive : 1 ≤ c) {cell : Cell}
    (inside : board.Inside cell) : ∃ i < c, ∃ anchor,
      (board.sinks[i]? = some anchor ∨ board.Edge anchor) ∧ board.InSight i cell .left anchor := by
  by_cases h : ∃ sink ∈ board.sinks, cell.Faces .left sink
  · obtain ⟨first, h⟩ := h
    obtain ⟨sink, m, nearest⟩ := exists_least (fun sink : Cell => -sink.2)
      (list := board.sinks.filter (cell.Faces .left ·)) (a := first) (by simpa)
    simp only [List.mem_filter, decide_eq_true_eq] at m nearest
    obtain ⟨i, known, eq⟩ := List.getElem_of_mem m.1
    refine ⟨i, colors.1 ▸ known, sink, .inl (by simp [known, eq]), m.2,
      fun other m before after => ?_⟩
    have := nearest other ⟨m, before⟩
    have := after.2
    omega
  · exact ⟨0, positive, (cell.1, -1), .inr ⟨by simp [Inside], .right, by grind [Inside, Cell.next]⟩,
      ⟨rfl, by grind [Inside]⟩, fun sink m faces => absurd ⟨sink, m, faces⟩ h⟩

/-- The way of a delivered packet is a walk, from any vertex that it has in sight behind it. -/
theorem Delivered.walk (colored : board.ColoredBy coloring)
    (inside : ∀ sink ∈ board.sinks, board.Inside sink)
    (follows : ∀ cell arrow, Useful board layout cell arrow → coloring cell = arrow.color)
    {p : Packet} (h : Delivered board layout p) {own start : Cell}
    (sink : board.sinks[p.color]? = some own) (vertex : board.Vertex coloring p.color start)
    (sight : board.InSight p.color start p.heading p.cell) :
    Walk (board.Visible coloring p.color) start own := by
  induction h generalizing start with
  | @arrives p arrived =>
    obtain rfl : own = p.cell := Option.some.inj (sink.symm.trans arrived)
    have within := inside _ (List.mem_of_getElem? sink)
    exact .step ⟨vertex, .inl ⟨within, colored.2 _ _ sink⟩, .inr within, _, sight⟩ .stay
  | @moves p free next ih =>
    have onward := board.inSight_next (i := p.color) p.cell (p.step layout).heading
    rcases p.straight_or_arrow layout with straight | arrow
    · exact ih sink vertex (Board.InSight.trans (straight.symm ▸ sight) free.2 onward)
    · have here : board.Vertex coloring p.color p.cell :=
        .inl ⟨free.1, follows _ _ ⟨free, arrow, next⟩⟩
      exact .step ⟨vertex, here, .inr free.1, _, sight⟩ (ih sink here onward)

theorem Perfect.exists_coloring (perfect : Perfect board layout) (colors : board.HasColors c)
    (positive : 1 ≤ c) :
    ∃ coloring, board.ColoredBy coloring ∧ ∀ i < c, board.Connected coloring i := by
  have choice (cell : Cell) : ∃ i, board.Inside cell → i < c ∧
      (board.sinks[i]? = some cell ∨ (∃ way, Useful board layout cell ⟨i, way⟩) ∨
        cell ∉ board.sinks ∧ (∀ arrow, ¬ Useful board layout cell arrow) ∧ ∃ anchor,
          (board.sinks[i]? = some anchor ∨ board.Edge anchor) ∧
            board.InSight i cell .left anchor) := by
    by_cases inside : board.Inside cell
    case neg => exact ⟨0, (absurd · inside)⟩
    by_cases sink : cell ∈ board.sinks
    · obtain ⟨i, known, eq⟩ := List.getElem_of_mem sink
      exact ⟨i, fun _ => ⟨colors.1 ▸ known, .inl (by simp [known, eq])⟩⟩
    by_cases useful : ∃ arrow, Useful board layout cell arrow
    · obtain ⟨⟨i, way⟩, useful⟩ := useful
      exact ⟨i, fun _ => ⟨colors.1 ▸ useful.2.2.color_lt, .inr (.inl ⟨way, useful⟩)⟩⟩
    obtain ⟨i, known, anchored⟩ := board.exists_anchor colors positive inside
    exact ⟨i, fun _ => ⟨known, .inr (.inr ⟨sink, not_exists.1 useful, anchored⟩)⟩⟩
  obtain ⟨coloring, chosen⟩ := Classical.skolem.1 choice
  clear choice
  obtain ⟨rfl, inside, distinct⟩ := colors
  have colored : board.ColoredBy coloring := by
    refine ⟨fun cell h => (chosen cell h).1, fun color sink own => ?_⟩
    have mem := List.mem_of_getElem? own
    obtain ⟨known, same | ⟨_, useful⟩ | other⟩ := chosen sink (inside _ mem)
    · exact (List.getElem?_inj known distinct).1 (same.trans own.symm)
    · exact absurd mem useful.1.2
    · exact absurd mem other.1
  have follows cell arrow (useful : Useful board layout cell arrow) :
      coloring cell = arrow.color := by
    obtain ⟨-, sink | ⟨_, same⟩ | other⟩ := chosen cell useful.1.1
    · exact absurd (List.mem_of_getElem? sink) useful.1.2
    · exact congrArg Arrow.color (Option.some.inj (same.2.1.symm.trans useful.2.1))
    · exact absurd useful (other.2.1 _)
  refine ⟨coloring, colored, fun i known => Board.connected_of_root board.sinks[i] ?_⟩
  have sink := List.getElem?_eq_getElem known
  have anchored anchor (h : board.sinks[i]? = some anchor ∨ board.Edge anchor) :
      board.Vertex coloring i anchor ∧ Walk (board.Visible coloring i) anchor board.sinks[i] := by
    rcases h with own | ⟨out, way, within⟩
    · exact ⟨.inl ⟨inside _ (List.mem_of_getElem? own), colored.2 _ _ own⟩,
        Option.some.inj (sink.symm.trans own) ▸ .stay⟩
    · have vertex : board.Vertex coloring i anchor := .inr ⟨out, way, within⟩
      exact ⟨vertex, (perfect ⟨i, anchor.next way, way⟩ ⟨known, within, anchor, out, rfl⟩).walk
        colored inside follows sink vertex (Board.inSight_next _ _)⟩
  intro cell vertex
  obtain ⟨within, rfl⟩ | edge := id vertex
  case inr => exact (anchored _ (.inr edge)).2
  obtain ⟨-, own | ⟨way, useful⟩ | ⟨-, -, anchor, h, sight⟩⟩ := chosen cell within
  · exact (anchored _ (.inl own)).2
  · exact useful.2.2.walk colored inside follows sink vertex (Board.inSight_next _ _)
  · exact .step ⟨vertex, (anchored _ h).1, .inl within, _, sight⟩ (anchored _ h).2

end Tgingtli
