import Tgingtli.Checker.Proved.Seen
import Tgingtli.Statement.Goal

/-!
Checks one layout in time linear in the board: no packet is followed past a place, color and
heading that an earlier packet has had.
-/
namespace Tgingtli.Checker
variable (board : Board) (layout : Layout)

/-- The packet is in its own sink. -/
def Arrived (p : Packet) : Prop := board.sinks[p.color]? = some p.cell

/-- The library compares pairs through closures, which would take half of all the time. -/
@[inline] private def same (one other : Cell) : Bool := one.1 == other.1 && one.2 == other.2

instance (p : Packet) : Decidable (Arrived board p) :=
  decidable_of_iff (board.sinks[p.color]?.any fun sink => same p.cell sink) <| by
    unfold Arrived; cases board.sinks[p.color]? <;> grind [same]

local instance (cell : Cell) (cells : List Cell) : Decidable (cell ∈ cells) :=
  decidable_of_iff (cells.any fun other => same cell other) (by grind [same])

variable {board}

/-- The packet need not be followed further. -/
abbrev Seen.Stops (seen : Seen board) (p : Packet) : Prop := seen.Has p ∨ Arrived board p

/-- Whether the packet comes to a stop, and so does not loop. -/
def stops (seen : Seen board) : Nat → Packet → Bool
  | 0, _ => false
  | fuel + 1, p =>
    if seen.Stops p then true
    else if OnBoard board p ∧ p.cell ∉ board.sinks then stops seen fuel (p.step layout)
    else false

/-- Adds the packet's path, up to its sink or to a packet seen before. Fails if it does damage. -/
def sweep (seen : Seen board) : Nat → Packet → Option (Seen board)
  | 0, _ => none
  | fuel + 1, p =>
    if seen.Stops p then some seen
    else if h : seen.Fits p ∧ p.cell ∉ board.sinks then
      sweep (seen.insert p h.1) fuel (p.step layout)
    else none

/-- The first of the packets that is not shown to end as the goal demands. -/
def firstFailure (goal : Goal) (seen : Seen board) : List Packet → Option Packet
  | [] => none
  | p :: rest =>
    -- A longer path repeats itself.
    let fuel := 4 * board.height * board.width + 1
    if goal = .perfect → stops layout seen fuel p then
      match sweep layout seen fuel p with
      | some seen => firstFailure goal seen rest
      | none => some p
    else some p

variable {layout}

theorem delivered_step {p : Packet} (free : p.cell ∉ board.sinks) (h : Delivered board layout p) :
    Delivered board layout (p.step layout) := by
  cases h with
  | arrives h => exact absurd (List.mem_of_getElem? h) free
  | moves _ h => exact h

theorem stops_sound {seen : Seen board} {fuel : Nat} {p : Packet}
    (good : ∀ q, seen.Has q → Delivered board layout q) (h : stops layout seen fuel p) :
    Delivered board layout p := by
  fun_induction stops layout seen fuel p with
  | case1 | case4 => contradiction
  | case2 _ p stop => exact stop.elim (good p) .arrives
  | case3 _ _ _ free ih => exact .moves ⟨free.1.2, free.2⟩ (ih h)

/-- What a sweep adds is closed under steps, and is delivered if the packet is. -/
theorem sweep_spec {seen after : Seen board} {fuel : Nat} {p : Packet}
    (h : sweep layout seen fuel p = some after) :
    (∀ q, seen.Has q → after.Has q) ∧ after.Stops p ∧ ∀ q, after.Has q → seen.Has q ∨
      board.Free q.cell ∧ after.Stops (q.step layout) ∧
        (Delivered board layout p → Delivered board layout q) := by
  fun_induction sweep layout seen fuel p with
  | case1 | case4 => contradiction
  | case2 => grind
  | case3 seen _ p _ fits ih =>
    have free : board.Free p.cell := ⟨fits.1.1.2, fits.2⟩
    have := delivered_step (layout := layout) fits.2
    have spec := ih h
    simp only [Seen.has_insert] at spec
    grind

/-- The packets seen do no damage, since they lead only to one another and to their sinks. -/
def Seen.Closed (seen : Seen board) (layout : Layout) : Prop :=
  ∀ q, seen.Has q → board.Free q.cell ∧ seen.Stops (q.step layout)

theorem Seen.Closed.harmless {seen : Seen board} (closed : seen.Closed layout) {p : Packet}
    (stop : seen.Stops p) : ¬ Damages board layout p := by
  intro damages
  induction damages with
  | strays blocked away => exact stop.elim (fun h => blocked (closed _ h).1) away
  | moves free _ ih =>
    exact stop.elim (fun h => ih (closed _ h).2) fun h => free.2 (List.mem_of_getElem? h)

theorem firstFailure_none {goal : Goal} {seen : Seen board} {packets : List Packet}
    (closed : seen.Closed layout)
    (good : goal = .perfect → ∀ q, seen.Has q → Delivered board layout q)
    (h : firstFailure layout goal seen packets = none) :
    ∀ p ∈ packets, goal.Allows board layout p := by
  fun_induction firstFailure layout goal seen packets with
  | case1 => simp
  | case3 | case4 => contradiction
  | case2 seen p rest fuel stopped after swept ih =>
    obtain ⟨grows, stop, added⟩ := sweep_spec swept
    have delivered (perfect : goal = .perfect) := stops_sound (good perfect) (stopped perfect)
    have closed' : after.Closed layout := by unfold Seen.Closed at *; grind
    refine List.forall_mem_cons.mpr ⟨?_, ih closed' (by grind) h⟩
    cases goal with
    | perfect => exact delivered rfl
    | damageFree => exact closed'.harmless stop

theorem firstFailure_sound {goal : Goal} {packets : List Packet}
    (h : firstFailure layout goal (.empty board) packets = none) :
    ∀ p ∈ packets, goal.Allows board layout p :=
  firstFailure_none (fun q h => absurd h (Seen.not_has_empty q))
    (fun _ q h => absurd h (Seen.not_has_empty q)) h

end Tgingtli.Checker
