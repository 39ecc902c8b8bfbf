import Tgingtli.Checker.Proved.Direct.Arrows

/-!
# Turns

A packet stays on its line, short of the first sink, until an arrow of its color points across. If
that sink is not its own and no such arrow is placed, a perfect layout adds one: a *turn*.
-/
namespace Tgingtli.Checker

/-- One of the cells needs an arrow of the color, on the given axis. -/
structure Turn where
  color : Nat
  /-- The arrow points up or down. -/
  vertical : Bool
  cells : List Cell
  deriving DecidableEq, Hashable

/-- The cell so many steps ahead of the packet. -/
private def ahead (p : Packet) (steps : Int) : Cell :=
  match p.heading with
  | .up => (p.cell.1 - steps, p.cell.2) | .down => (p.cell.1 + steps, p.cell.2)
  | .left => (p.cell.1, p.cell.2 - steps) | .right => (p.cell.1, p.cell.2 + steps)

private theorem ahead_next (p : Packet) (steps : Int) {way : Direction}
    (along : way.vertical = p.heading.vertical) :
    (ahead p steps).next way = ahead p (steps + 1) ∨ (ahead p steps).next way = ahead p (steps - 1) := by
  unfold ahead
  revert along
  cases way <;> cases p.heading <;> simp [Direction.vertical, Cell.next] <;> omega

/-- How many cells without a sink lie ahead of the packet, if not more than `fuel`. -/
private def distance (board : Board) (p : Packet) (steps : Nat) : (fuel : Nat) → Nat
  | 0 => steps
  | fuel + 1 => if board.Free (ahead p steps) then distance board p (steps + 1) fuel else steps

namespace Prepared
variable (puzzle : Prepared)

/-- The cell has no sink, and no placed arrow that takes the packet off its line. -/
private def Passable (p : Packet) (cell : Cell) : Prop :=
  puzzle.board.Free cell ∧ ∀ arrow ∈ puzzle.down cell,
    arrow.color = p.color → arrow.direction.vertical = p.heading.vertical
deriving Decidable

/-- The cell is off the board, or has the sink of another color. -/
private def Fatal (p : Packet) (cell : Cell) : Prop :=
  ¬ puzzle.board.Free cell ∧ puzzle.board.sinks[p.color]? ≠ some cell
deriving Decidable

/-- The turn that the packet needs, if any. -/
private def turn? (p : Packet) : Option Turn :=
  let length := distance puzzle.board p 0 (puzzle.board.height + puzzle.board.width)
  let line := (List.range length).map fun (steps : Nat) => ahead p steps
  if [ahead p (-1), ahead p length].all (puzzle.Fatal p ·) ∧ line.all (puzzle.Passable p ·)
  then some ⟨p.color, !p.heading.vertical, sortCells (line.filter (puzzle.down · = none))⟩
  else none

private def places (turns : List Turn) : List (Cell × Nat × Bool) :=
  turns.flatMap fun turn => turn.cells.map (·, turn.color, turn.vertical)

/-- The turns, each once. Two of them differ in color, in axis, or in all their cells. To test that
is shorter than to prove it. -/
def turns : List Turn :=
  let turns := once (puzzle.packets.filterMap puzzle.turn?)
  if puzzle.goal = .perfect ∧ once (places turns) = places turns then turns else []

/-- The layout makes the turn on this cell, with an arrow that a packet meets. -/
def Makes (layout : Layout) (turn : Turn) (cell : Cell) : Prop :=
  cell ∈ turn.cells ∧ (∃ way, way.vertical = turn.vertical ∧ layout cell = some ⟨turn.color, way⟩) ∧
    ∃ heading, puzzle.Comes layout puzzle.packets (.at ⟨turn.color, cell, heading⟩)

variable {puzzle} {layout : Layout} {turn : Turn}

theorem turn_made (solved : puzzle.SolvedBy layout) (mem : turn ∈ puzzle.turns) :
    ∃ cell, puzzle.Makes layout turn cell := by
  simp only [turns, List.mem_ite_nil_right, mem_once, List.mem_filterMap, turn?,
    Option.ite_none_right_eq_some, Option.some.injEq, List.all_eq_true, decide_eq_true_eq] at mem
  obtain ⟨⟨perfect, _⟩, p, sent, ⟨ends, line⟩, rfl⟩ := mem
  generalize distance puzzle.board p 0 _ = length at ends line
  have delivered := solved.2 p (puzzle.mem_packets.1 sent)
  rw [perfect] at delivered
  suffices ∀ q, Delivered puzzle.board layout q → q.color = p.color →
      q.heading.vertical = p.heading.vertical → puzzle.Comes layout puzzle.packets (puzzle.run q) →
      ∀ steps : Int, -1 ≤ steps → steps ≤ length → q.cell = ahead p steps → _ from
    this p delivered rfl rfl (.first sent) 0 (by omega) (by omega) (by unfold ahead; split <;> simp)
  have place {steps : Int} (low : -1 ≤ steps) (high : steps ≤ length) :
      ahead p steps ∈ [ahead p (-1), ahead p length] ∨ 0 ≤ steps ∧ steps < length ∧
        ahead p steps ∈ (List.range length).map fun (steps : Nat) => ahead p steps := by
    by_cases outer : steps = -1 ∨ steps = length
    · rcases outer with rfl | rfl <;> simp
    · exact .inr ⟨by omega, by omega, List.mem_map.2
        ⟨steps.toNat, List.mem_range.2 (by omega), by rw [Int.toNat_of_nonneg (by omega)]⟩⟩
  intro q delivered
  induction delivered with
  | arrives home =>
    intro color _ _ steps low high eq
    rw [color, eq] at home
    obtain outer | ⟨_, _, inner⟩ := place low high
    · exact absurd home (ends _ outer).2
    · exact absurd (List.mem_of_getElem? home) (line _ inner).1.2
  | @moves q free _ ih =>
    intro color along comes steps low high eq
    obtain ⟨_, _, inner⟩ := (place low high).resolve_left fun outer => (ends _ outer).1 (eq ▸ free)
    by_cases stays : (q.step layout).heading.vertical = p.heading.vertical
    · have ih := ih color stays (comes.leads (leads_step solved.1 free))
      rcases eq ▸ ahead_next p steps stays with next | next <;> exact ih _ (by omega) (by omega) next
    obtain ⟨way, has, across⟩ : ∃ way, layout q.cell = some ⟨p.color, way⟩ ∧
        way.vertical ≠ p.heading.vertical := by
      rcases found : layout q.cell with _ | ⟨_, _⟩ <;> grind [Packet.step]
    rw [← eq] at inner
    have vacant : puzzle.down q.cell = none := Option.eq_none_iff_forall_ne_some.2 fun arrow down => by
      cases has.symm.trans (solved.1 _ _ (puzzle.placed_of_down down))
      exact across ((line _ inner).2 _ down rfl)
    rw [run_of_vacant ⟨free, vacant⟩] at comes
    exact ⟨q.cell, mem_sortCells.2 (List.mem_filter.2 ⟨inner, by simp [vacant]⟩),
      ⟨way, Bool.eq_not_of_ne across, has⟩, q.heading, color ▸ comes⟩

private theorem nodup_places : (places puzzle.turns).Nodup := by
  unfold turns
  dsimp only
  split
  next tested => exact tested.2 ▸ nodup_once _
  next => exact .nil

theorem nodup_turn (mem : turn ∈ puzzle.turns) : turn.cells.Nodup :=
  (List.pairwise_map.1 ((List.pairwise_flatMap.1 nodup_places).1 _ mem)).imp (by simp)

/-- No arrow makes two turns, so the cells that make some of the turns are as many. -/
theorem turns_le {some : List Turn} {cells : List Cell} (sublist : some.Sublist puzzle.turns)
    (made : ∀ turn ∈ some, ∃ cell ∈ cells, puzzle.Makes layout turn cell) :
    some.length ≤ cells.length := by
  refine demands_le_supplies (fun cell turn => puzzle.Makes layout turn cell) made
    (((List.pairwise_flatMap.1 nodup_places).2.sublist sublist).imp ?_)
  rintro one other apart cell ⟨mem, ⟨way, axis, has⟩, _⟩ ⟨mem', ⟨way', axis', has'⟩, _⟩
  refine apart _ (List.mem_map_of_mem mem) _ (List.mem_map_of_mem mem') ?_
  grind

end Prepared
end Tgingtli.Checker
