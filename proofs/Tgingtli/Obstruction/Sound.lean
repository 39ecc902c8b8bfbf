import Tgingtli.Obstruction.Check
import Tgingtli.Obstruction.Stretch

/-!
# Lemma B: an accepted obstruction rules out every layout

A packet that starts in a group of lanes other than the root's leaves it at a marked arrow of its
color, from the lane that lies across the arrow. So an arrow serves one group at most.
-/
namespace Tgingtli.Obstruction
open Std

variable {goal : Goal} {board : Board} {marked wider : List Cell} {layout : Layout} {p : Packet}
  {color : Nat} {own : Cell}

theorem size_le_of_subset {keys values : List Nat} (h : ∀ key ∈ keys, key ∈ values) :
    (HashSet.ofList keys).size ≤ values.length :=
  HashSet.length_toList (α := Nat) ▸ List.Nodup.length_le_of_subset
    (HashSet.distinct_toList.imp (by simp)) fun key m => h key (by simpa using m)

/-! ## Lanes -/

theorem lane_next {cuts : List Cell} {cell : Cell} {direction : Direction} (here : cell ∉ cuts)
    (there : cell.next direction ∉ cuts) :
    lane cuts direction.vertical (cell.next direction) = lane cuts direction.vertical cell := by
  cases direction <;> simp only [lane, Direction.vertical, Cell.next] at * <;>
    simp only [Bool.false_eq_true, ↓reduceIte, Nat.add_left_cancel_iff] <;>
    exact List.countP_congr fun (_, _) _ => by grind

theorem not_cut (h : Hopeful goal board marked layout p) (sink : board.sinks[p.color]? = some own) :
    p.cell ∉ cuts board own := by
  have := h.own_or_free
  grind [cuts, Board.Free]

/-- The lane that a packet runs along. -/
abbrev laneOf (board : Board) (own : Cell) (p : Packet) : Nat :=
  lane (cuts board own) p.heading.vertical p.cell

theorem laneOf_leave {direction : Direction} (free : board.Free p.cell)
    (h : Hopeful goal board marked layout (p.leave direction))
    (sink : board.sinks[p.color]? = some own) :
    laneOf board own (p.leave direction) = lane (cuts board own) direction.vertical p.cell :=
  lane_next (fun m => free.2 (List.mem_filter.1 m).1) (not_cut h sink)

/-- What the check is to refute: the sinks are in order, and every packet that enters has hope. -/
structure AllHopeful (goal : Goal) (board : Board) (marked : List Cell) (layout : Layout) :
    Prop where
  inside : ∀ sink ∈ board.sinks, board.Inside sink
  distinct : board.sinks.Nodup
  hopeful : ∀ packet, board.Enters packet → Hopeful goal board marked layout packet

/-- A packet enters each outer lane. -/
theorem outer_entered (all : AllHopeful goal board marked layout) {vertical : Bool} {number : Nat}
    (sink : board.sinks[color]? = some own)
    (outer : number ∈ outerLanes board (cuts board own) vertical) :
    ∃ p, Hopeful goal board marked layout p ∧ p.color = color ∧ p.heading.vertical = vertical ∧
      laneOf board own p = number := by
  have nonempty := all.inside own (List.mem_of_getElem? sink)
  obtain ⟨outside, d, out, within, rfl, rfl⟩ : ∃ (outside : Cell) (d : Direction),
      ¬ board.Inside outside ∧ board.Inside (outside.next d) ∧ d.vertical = vertical ∧
        number = lane (cuts board own) vertical outside := by
    cases vertical <;> simp [outerLanes] at outer <;> obtain ⟨k, _, eq | eq⟩ := outer
    · exact ⟨_, .right, by grind [Board.Inside], by grind [Board.Inside, Cell.next], rfl, eq⟩
    · exact ⟨_, .left, by grind [Board.Inside], by grind [Board.Inside, Cell.next], rfl, eq⟩
    · exact ⟨_, .down, by grind [Board.Inside], by grind [Board.Inside, Cell.next], rfl, eq⟩
    · exact ⟨_, .up, by grind [Board.Inside], by grind [Board.Inside, Cell.next], rfl, eq⟩
  have h := all.hopeful ⟨color, outside.next d, d⟩
    ⟨(List.getElem?_eq_some_iff.1 sink).1, within, outside, out, rfl⟩
  exact ⟨_, h, rfl, rfl,
    lane_next (fun m => out (all.inside _ (List.mem_filter.1 m).1)) (not_cut h sink)⟩

/-! ## The need of a color -/

/-- A packet that is to do no damage finds a cell in its lane that is granted or holds its arrow. -/
theorem lane_fed (h : Hopeful goal board marked layout p)
    (sink : board.sinks[p.color]? = some own) :
    ∃ cell, lane (cuts board own) p.heading.vertical cell = laneOf board own p ∧
      (cell = own ∨ board.Free cell ∧ cell ∉ marked ∨ cell ∈ board.owned layout own marked) := by
  induction h with
  | @arrives p arrived => exact ⟨p.cell, rfl, by grind⟩
  | @turns p d _ free bound =>
    exact ⟨p.cell, rfl, by have := fun m => Board.mem_owned m (bound m) sink; grind⟩
  | @moves p d free bound next ih =>
    by_cases m : p.cell ∈ marked
    case neg => exact ⟨p.cell, rfl, .inr (.inl ⟨free, m⟩)⟩
    rcases p.straight_or_arrow layout with straight | arrow
    · obtain rfl := (bound m).trans straight
      exact (ih sink).imp fun _ h => ⟨h.1.trans (laneOf_leave free next sink), h.2⟩
    · exact ⟨p.cell, rfl, .inr (.inr (Board.mem_owned m arrow sink))⟩

theorem starved_le (all : AllHopeful goal board marked layout) {unmarked : List Cell}
    (complete : ∀ cell, board.Free cell → cell ∉ marked → cell ∈ unmarked)
    (sink : board.sinks[color]? = some own) (vertical : Bool) :
    starved board unmarked own vertical ≤ (board.owned layout own marked).length := by
  rw [← List.length_map (lane (cuts board own) vertical)]
  refine size_le_of_subset fun number m => ?_
  obtain ⟨outer, unfed⟩ := List.mem_filter.1 m
  obtain ⟨p, h, rfl, rfl, rfl⟩ := outer_entered all sink outer
  obtain ⟨cell, same, found⟩ := lane_fed h sink
  simp only [HashSet.contains_ofList, Bool.not_eq_true', List.contains_eq_mem,
    decide_eq_false_iff_not, List.mem_map, List.mem_cons] at unfed ⊢
  exact ⟨cell, by grind, same⟩

/-- Some packet in the lane can come to the sink `own`. -/
def Used (board : Board) (marked : List Cell) (layout : Layout) (own : Cell) (number : Nat) :
    Prop :=
  ∃ p, Hopeful .perfect board marked layout p ∧ board.sinks[p.color]? = some own ∧
    laneOf board own p = number

/-- The lane from which the arrow in a cell turns packets away. -/
def across (cuts : List Cell) (layout : Layout) (cell : Cell) : Nat :=
  lane cuts (!(layout cell).any (·.direction.vertical)) cell

/-- A packet leaves any group but the root's at a marked arrow of its color. Here `wider` holds
the marked cells of all cases, and `marked` those of this one. -/
theorem leaves_group (sub : marked ⊆ wider) (group : Nat → Nat)
    (joined : ∀ cell, cell = own ∨ board.Free cell ∧ cell ∉ marked →
      (∀ vertical, Used board wider layout own (lane (cuts board own) vertical cell)) →
      group (lane (cuts board own) false cell) = group (lane (cuts board own) true cell))
    (h : Hopeful .perfect board wider layout p) (sink : board.sinks[p.color]? = some own)
    (apart : group (laneOf board own p) ≠ group (lane (cuts board own) false own)) :
    ∃ cell ∈ board.owned layout own marked,
      group (across (cuts board own) layout cell) = group (laneOf board own p) := by
  induction h with
  | turns _ goal => cases goal
  | @arrives p arrived =>
    have := joined own (.inl rfl) fun vertical =>
      ⟨⟨p.color, own, if vertical then .up else .left⟩, .arrives sink, sink,
        by cases vertical <;> rfl⟩
    cases _ : p.heading.vertical <;> grind
  | @moves p d free bound next ih =>
    have after := laneOf_leave free next sink
    by_cases stays : group (laneOf board own (p.leave d)) = group (laneOf board own p)
    · exact stays ▸ ih sink (stays ▸ apart)
    have turned : p.heading.vertical = !d.vertical := by grind
    by_cases m : p.cell ∈ marked
    · have arrow : layout p.cell = some ⟨p.color, d⟩ := by
        have := p.straight_or_arrow layout
        have := bound (sub m)
        grind
      exact ⟨p.cell, Board.mem_owned m arrow sink, by simp [across, arrow, laneOf, turned]⟩
    · have := joined p.cell (.inr ⟨free, m⟩) fun vertical =>
        if same : vertical = d.vertical then ⟨_, next, sink, same ▸ after⟩
        else ⟨p, .moves d free bound next, sink, by grind⟩
      cases _ : d.vertical <;> grind

/-- The assumptions are true of the layout. -/
def Agree (board : Board) (marked : List Cell) (layout : Layout) (cases : List Case) : Prop :=
  ∀ case ∈ cases, Used board marked layout case.own case.lane ↔ case.used

theorem Agree.used_iff {cases : List Case} {used : Bool} {number : Nat}
    (agree : Agree board marked layout cases) (m : number ∈ assumed cases own used) :
    Used board marked layout own number ↔ used := by
  grind [assumed, Agree]

theorem needForPerfect_le (all : AllHopeful .perfect board wider layout) (sub : marked ⊆ wider)
    {unmarked : List Cell} (complete : ∀ cell, board.Free cell → cell ∉ marked → cell ∈ unmarked)
    {cases : List Case} (agree : Agree board wider layout cases)
    (sink : board.sinks[color]? = some own) :
    needForPerfect board unmarked cases own ≤ (board.owned layout own marked).length := by
  simp only [needForPerfect]
  generalize groups _ _ _ = groups
  split
  case isFalse => exact Nat.zero_le _
  rename_i constant
  rw [← List.length_map fun cell => groups.getD (across (cuts board own) layout cell) 0]
  refine size_le_of_subset fun _ m => ?_
  obtain ⟨m, apart⟩ := List.mem_filter.1 m
  obtain ⟨number, must, rfl⟩ := List.mem_map.1 m
  obtain ⟨p, h, sink, rfl⟩ : Used board wider layout own number := by
    simp only [List.mem_append] at must
    rcases must with (assumed | outer) | outer
    · exact (agree.used_iff assumed).2 rfl
    all_goals
      obtain ⟨p, h, rfl, _, eq⟩ := outer_entered all sink outer
      exact ⟨p, h, sink, eq⟩
  refine List.mem_map.2 (leaves_group sub (groups.getD · 0) (fun cell granted used => ?_) h sink
    (bne_iff_ne.1 apart))
  have unassumed vertical : lane (cuts board own) vertical cell ∉ assumed cases own false :=
    fun m => Bool.false_ne_true ((agree.used_iff m).1 (used vertical))
  have : cell ∈ own :: unmarked := by grind
  refine eq_of_beq (List.all_eq_true.1 constant cell ?_)
  unfold joins
  split
  · exact this
  · exact List.mem_filter.2 ⟨this, by simp [unassumed]⟩

/-! ## The count, and the cases -/

theorem not_shortage (all : AllHopeful goal board wider layout) (sub : marked ⊆ wider)
    {cases : List Case} (agree : Agree board wider layout cases) :
    ¬ shortage goal board cases marked := by
  simp only [shortage, Bool.and_eq_true, decide_eq_true_eq]
  refine fun ⟨_, short⟩ => Nat.not_le.2 short
    (board.needs_le all.distinct layout marked _ fun color own sink => ?_)
  have complete cell (free : board.Free cell) (unmarked : cell ∉ marked) :
      cell ∈ board.freeCells.filter (!(HashSet.ofList marked).contains ·) := by
    simp [Board.mem_freeCells, free, unmarked]
  cases goal
  · exact needForPerfect_le all sub complete agree sink
  · have := starved_le { all with hopeful := fun p h => (all.hopeful p h).mono sub } complete sink
    exact Nat.max_le.2 ⟨this _, this _⟩

theorem not_checkUnder (all : AllHopeful goal board wider layout) {o : Obstruction}
    (sub : o.cells ⊆ wider) {cases : List Case} (agree : Agree board wider layout cases) :
    ¬ o.checkUnder goal board cases := by
  induction o generalizing cases with
  | marked cells => exact not_shortage all sub agree
  | split color first second used unused ifUsed ifUnused =>
    obtain ⟨left, right⟩ := List.append_subset.1 sub
    unfold checkUnder
    rcases innerLane board color first second with _ | ⟨own, number⟩
    · simp
    by_cases h : Used board wider layout own number
    · simp [ifUsed left (cases := ⟨own, number, true⟩ :: cases)
        (List.forall_mem_cons.2 ⟨by simpa, agree⟩)]
    · simp [ifUnused right (cases := ⟨own, number, false⟩ :: cases)
        (List.forall_mem_cons.2 ⟨by simpa, agree⟩)]

theorem blocked {o : Obstruction} (h : o.check goal board = true) : board.Blocked goal o.cells := by
  simp only [check, Bool.and_eq_true, decide_eq_true_eq] at h
  exact fun layout hopeful => not_checkUnder ⟨h.1.2.1, h.1.2.2, hopeful⟩ (List.Subset.refl _)
    (by simp [Agree]) h.2

/-- Lemma B. -/
theorem sound {o : Obstruction} (h : o.check goal board = true) : ¬ board.Solvable goal :=
  (blocked h).not_solvable

end Tgingtli.Obstruction
