import Tgingtli.Coloring.Walks

/-!
Lemma 4.1, from a coloring to a layout, by the repaired argument. Give the cells distinct ranks,
such that each free cell sees one of its color and of lower rank. Point each at the lowest that it
sees. An arrow that a packet meets on its way to a cell sees that cell too, so it points at a lower
one, or at the same from nearer.
-/
namespace Tgingtli

variable {board : Board} {coloring : Coloring} {c i : Nat} {own : Cell}

/-- `target` is a cell of color `i`, and is in sight. -/
def Board.Spots (board : Board) (coloring : Coloring) (i : Nat) (cell : Cell) (way : Direction)
    (target : Cell) : Prop :=
  board.Inside target ∧ coloring target = i ∧ board.InSight i cell way target

/-- The arrow in the cell points at a lower cell of its color, the lowest that it has in sight. -/
def Board.PointsLowest (board : Board) (coloring : Coloring) (rank : Cell → Nat) (cell : Cell)
    (way : Direction) : Prop :=
  ∃ parent, board.Spots coloring (coloring cell) cell way parent ∧ rank parent < rank cell ∧
    ∀ other target, board.Spots coloring (coloring cell) cell other target →
      target = parent ∨ rank parent < rank target

theorem Cell.Faces.way_eq {one other : Cell} {way way' : Direction} (h : one.Faces way other)
    (h' : one.Faces way' other) : way = way' := by
  cases way <;> cases way' <;> first | rfl | (simp only [Faces] at h h'; omega)

/-- A packet that heads for a cell of its color is delivered. -/
theorem delivered_of_spots (colored : board.ColoredBy coloring) {rank : Cell → Nat}
    {ways : Cell → Direction}
    (lowest : ∀ cell, board.Free cell → board.PointsLowest coloring rank cell (ways cell))
    {start target : Cell} {way : Direction} (spots : board.Spots coloring i start way target)
    (entered : board.Inside start ∨ board.Inside (start.next way)) :
    Delivered board (fun cell => some ⟨coloring cell, ways cell⟩) ⟨i, start.next way, way⟩ := by
  have ⟨within, color, sight⟩ := spots
  have step := (board.inSight_next (i := i) start way).1
  have ahead := Cell.faces_iff.1 sight.1
  have inside : board.Inside (start.next way) := by
    have := sight.1
    cases way <;> simp only [Board.Inside, Cell.next, Cell.Faces] at this within entered ⊢ <;> omega
  have nearer : (board.margin (start.next way) way + 1).toNat
      < (board.margin start way + 1).toNat := by
    have := Board.inside_iff_margins.1 inside way
    simp only [Board.margin_next, ↓reduceIte] at this ⊢
    omega
  have onward (h : (start.next way).Faces way target) :
      board.Spots coloring i (start.next way) way target := ⟨within, color, sight.nearer step h⟩
  by_cases sink : start.next way ∈ board.sinks
  · refine .arrives (ahead.elim (fun same => ?_) (sight.2 _ sink step))
    obtain ⟨j, own⟩ := List.getElem?_of_mem sink
    rw [← color, ← same, colored.2 j _ own, own]
  refine .moves ⟨inside, sink⟩ ?_
  by_cases mine : coloring (start.next way) = i
  case neg =>
    simpa only [Packet.step, mine, ↓reduceIte] using delivered_of_spots colored lowest
      (onward (ahead.resolve_left (mine <| · ▸ color))) (.inl inside)
  simp only [Packet.step, mine, ↓reduceIte]
  obtain ⟨parent, points, lower, least⟩ := lowest _ ⟨inside, sink⟩
  rw [mine] at points least
  obtain ⟨same, beyond⟩ | _ :
      target = parent ∧ (start.next way).Faces way target ∨ rank parent < rank target :=
    ahead.elim (.inr <| · ▸ lower) fun h => (least _ _ (onward h)).imp_left (⟨·, h⟩)
  · rw [points.2.2.1.way_eq (same ▸ beyond)]
    exact delivered_of_spots colored lowest (onward beyond) (.inl inside)
  · exact delivered_of_spots colored lowest points (.inl inside)
termination_by (rank target, (board.margin start way + 1).toNat)

/-! ## Ranks -/

/-- From the cell, so many hops between cells of color `i` lead to the sink. -/
inductive Hops (board : Board) (coloring : Coloring) (i : Nat) : Nat → Cell → Prop
  | sink {cell} : board.sinks[i]? = some cell → Hops board coloring i 0 cell
  | hop {n cell way target} : board.Spots coloring i cell way target →
      Hops board coloring i n target → Hops board coloring i (n + 1) cell

/-- A walk need not pass a boundary edge, since two cells that see it see each other. -/
theorem Walk.hops {vertex : Cell} (walk : Walk (board.Visible coloring i) vertex own)
    (sink : board.sinks[i]? = some own) (inside : board.Inside own) :
    ∃ n, Hops board coloring i n vertex := by
  induction walk with
  | stay => exact ⟨0, .sink sink⟩
  | @step cell next own visible _ ih =>
    obtain ⟨n, hops⟩ := ih sink inside
    obtain ⟨_, ⟨within, color⟩ | edge, either, way, sight⟩ := visible
    · exact ⟨_, .hop ⟨within, color, sight⟩ hops⟩
    cases hops with
    | sink same => exact absurd (Option.some.inj (sink.symm.trans same) ▸ inside) edge.1
    | @hop n _ inward target spots hops =>
      have ⟨within, color, far⟩ := spots
      obtain ⟨back, near⟩ := sight.symm
      obtain rfl := edge.way_eq within (either.resolve_right edge.1) far.1 near.1
      rcases near.1.total far.1 with rfl | before | after
      · exact ⟨n, hops⟩
      · exact ⟨_, .hop ⟨within, color, far.nearer near.1 before⟩ hops⟩
      · obtain ⟨_, sight⟩ := (near.nearer far.1 after).symm
        exact ⟨_, .hop ⟨within, color, sight⟩ hops⟩

theorem exists_minimal {α : Type} (f : α → Nat) {P : α → Prop} (a : α) (h : P a) :
    ∃ least, P least ∧ ∀ other, P other → f least ≤ f other :=
  open Classical in
  if lower : ∃ b, P b ∧ f b < f a then have ⟨b, h, _⟩ := lower; exists_minimal f b h
  else ⟨a, h, fun b h => Nat.not_lt.1 fun less => lower ⟨b, h, less⟩⟩
termination_by f a

/-- Ties between cells of one depth can be broken. -/
theorem Board.exists_rank (board : Board) (depth : Cell → Nat) : ∃ rank : Cell → Nat,
    ∀ one other, board.Inside one → board.Inside other →
      (depth one < depth other → rank one < rank other) ∧
        (rank one = rank other → one = other) := by
  obtain ⟨cells, mem⟩ : ∃ cells : List Cell, ∀ cell, board.Inside cell → cell ∈ cells :=
    ⟨board.sinks ++ board.freeCells, by grind [mem_freeCells, Free]⟩
  refine ⟨fun cell => depth cell * cells.length + cells.idxOf cell, fun one other h h' => ?_⟩
  have first := List.idxOf_lt_length_of_mem (mem _ h)
  have second := List.idxOf_lt_length_of_mem (mem _ h')
  refine ⟨fun less => ?_, fun same => ?_⟩
  · have := Nat.mul_le_mul_right cells.length less
    grind
  · have := congrArg (· % cells.length) same
    simp only [Nat.mul_add_mod_of_lt first, Nat.mul_add_mod_of_lt second] at this
    rw [← List.getElem_idxOf first, ← List.getElem_idxOf second]
    simp only [this]

theorem Board.ColoredBy.exists_layout (colored : board.ColoredBy coloring)
    (colors : board.HasColors c) (connected : ∀ i < c, board.Connected coloring i) :
    ∃ layout, Perfect board layout := by
  obtain ⟨rfl, inside, -⟩ := colors
  have reach {i vertex} (known : i < board.sinks.length) (h : board.Vertex coloring i vertex) :
      ∃ n, Hops board coloring i n vertex :=
    have sink := List.getElem?_eq_getElem known
    have within := inside _ (List.getElem_mem known)
    (connected i known _ _ h (.inl ⟨within, colored.2 _ _ sink⟩)).hops sink within
  have ⟨depth, fewest⟩ := Classical.skolem.1 fun cell => show ∃ n, board.Inside cell →
      Hops board coloring (coloring cell) n cell ∧
        ∀ m, Hops board coloring (coloring cell) m cell → n ≤ m by
    by_cases within : board.Inside cell
    case neg => exact ⟨0, (absurd · within)⟩
    obtain ⟨n, hops⟩ := reach (colored.1 _ within) (.inl ⟨within, rfl⟩)
    exact (exists_minimal id (P := (Hops board coloring _ · cell)) n hops).imp fun _ h _ => h
  obtain ⟨rank, ranked⟩ := board.exists_rank depth
  have ⟨ways, lowest⟩ := Classical.skolem.1 fun cell =>
      show ∃ way, board.Free cell → board.PointsLowest coloring rank cell way by
    by_cases free : board.Free cell
    case neg => exact ⟨.up, (absurd · free)⟩
    have hops := (fewest cell free.1).1
    generalize deep : depth cell = n at hops
    cases hops with
    | sink own => exact absurd (List.mem_of_getElem? own) free.2
    | @hop n _ way target spots hops =>
      have := (fewest target spots.1).2 n (spots.2.1.symm ▸ hops)
      have lower := (ranked target cell spots.1 free.1).1 (by omega)
      obtain ⟨parent, ⟨best, points⟩, least⟩ := exists_minimal rank
        (P := (∃ way, board.Spots coloring (coloring cell) cell way ·)) target ⟨way, spots⟩
      exact ⟨best, fun _ => ⟨parent, points, Nat.lt_of_le_of_lt (least _ ⟨_, spots⟩) lower,
        fun _ other h => (Nat.eq_or_lt_of_le (least _ ⟨_, h⟩)).imp_left fun same =>
          (ranked _ _ h.1 points.1).2 same.symm⟩⟩
  refine ⟨fun cell => some ⟨coloring cell, ways cell⟩, ?_⟩
  rintro ⟨i, cell, way⟩ ⟨known, within, outside, out, eq⟩
  obtain rfl : outside.next way = cell := eq
  have edge : board.Edge outside := ⟨out, way, within⟩
  obtain ⟨_, own | ⟨spots, -⟩⟩ := reach known (.inr edge)
  · exact absurd (inside _ (List.mem_of_getElem? own)) out
  obtain rfl := edge.way_eq spots.1 within spots.2.2.1 (board.inSight_next (i := i) outside way).1
  exact delivered_of_spots colored lowest spots (.inr within)

end Tgingtli
