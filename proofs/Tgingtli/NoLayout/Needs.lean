import Tgingtli.Statement

/-!
# Needs

The argument behind `checkers/needs.py`, for boards on which some arrows are already `placed`.
A packet *roams* if it may turn as it pleases at each free cell, except as a `listed` arrow would
turn it. If even so it cannot meet the goal, then a layout that meets the goal has a listed arrow.
-/
namespace Tgingtli.Needs

variable {board : Board} {placed layout : Layout} {listed : List (Cell × Direction)} {p : Packet}

/-- The layout keeps every placed arrow. -/
def Extends (layout placed : Layout) : Prop :=
  ∀ cell arrow, placed cell = some arrow → layout cell = some arrow

/-- The layout has one of the listed arrows, in the packet's color. -/
def Meets (layout : Layout) (p : Packet) (listed : List (Cell × Direction)) : Prop :=
  ∃ arrow ∈ listed, layout arrow.1 = some ⟨p.color, arrow.2⟩

/-- One step of a roaming packet: `Roaming.after` in the checker. -/
inductive Roams (board : Board) (placed : Layout) (listed : List (Cell × Direction)) :
    Packet → Packet → Prop
  | obeys {p : Packet} : board.Free p.cell → placed p.cell ≠ none →
      Roams board placed listed p (p.step placed)
  | chooses {p : Packet} (way : Direction) : board.Free p.cell → placed p.cell = none →
      way = p.heading ∨ (p.cell, way) ∉ listed →
      Roams board placed listed p ⟨p.color, p.cell.next way, way⟩

/-- In a layout with no listed arrow, each real step is a step of roaming. -/
theorem roams_step (keeps : Extends layout placed) (lacks : ¬ Meets layout p listed)
    (free : board.Free p.cell) : Roams board placed listed p (p.step layout) := by
  cases down : placed p.cell with
  | some arrow =>
    have same : p.step layout = p.step placed := by simp [Packet.step, down, keeps _ _ down]
    exact same ▸ .obeys free (by simp [down])
  | none =>
    refine .chooses (p.step layout).heading free down ?_
    cases added : layout p.cell with
    | none => simp [Packet.step, added]
    | some arrow =>
      by_cases own : arrow.color = p.color
      · refine .inr fun member => lacks ⟨_, member, ?_⟩
        simp [Packet.step, added, ← own]
      · simp [Packet.step, added, own]

/-- A set of states that roaming never leaves, and in which no packet is in its sink. -/
structure Fence (board : Board) (placed : Layout) (listed : List (Cell × Direction))
    (inside : Packet → Prop) : Prop where
  closed : ∀ p q, inside p → Roams board placed listed p q → inside q
  away : ∀ p, inside p → board.sinks[p.color]? ≠ some p.cell

/-- A finished search from the source gives a fence: the states found. So does a finished search
from the sink: the states of that color that were not found. -/
theorem Fence.outside {color : Nat} {home : Packet → Prop}
    (sink : ∀ p : Packet, p.color = color → board.sinks[p.color]? = some p.cell → home p)
    (closed : ∀ p q, Roams board placed listed p q → home q → home p) :
    Fence board placed listed fun p => p.color = color ∧ ¬ home p where
  closed p q := fun ⟨own, far⟩ roams =>
    ⟨by cases roams <;> exact own, fun near => far (closed p q roams near)⟩
  away p := fun ⟨own, far⟩ arrived => far (sink p own arrived)

/-- A need of a perfect layout. -/
theorem meets_of_delivered {inside : Packet → Prop} (keeps : Extends layout placed)
    (fence : Fence board placed listed inside) (start : inside p)
    (delivered : Delivered board layout p) : Meets layout p listed := by
  induction delivered with
  | arrives home => exact absurd home (fence.away _ start)
  | moves free _ later =>
    exact Classical.byContradiction fun lacks =>
      lacks (later (fence.closed _ _ start (roams_step keeps lacks free)))

/-- Inside the fence, roaming never loops: `rank` is a topological order of its states. -/
def Ranks (board : Board) (placed : Layout) (listed : List (Cell × Direction))
    (inside : Packet → Prop) (rank : Packet → Nat) : Prop :=
  ∀ p q, inside p → Roams board placed listed p q → rank q < rank p

theorem damages_of_not_meets {inside : Packet → Prop} {rank : Packet → Nat}
    (keeps : Extends layout placed) (fence : Fence board placed listed inside)
    (ranks : Ranks board placed listed inside rank) (p : Packet) (start : inside p)
    (lacks : ¬ Meets layout p listed) : Damages board layout p := by
  by_cases free : board.Free p.cell
  · have roams := roams_step keeps lacks free
    have := ranks _ _ start roams
    have later := fence.closed _ _ start roams
    exact .moves free (damages_of_not_meets keeps fence ranks _ later lacks)
  · exact .strays free (fence.away p start)
termination_by rank p

end Tgingtli.Needs
