import Tgingtli.NoLayout.Sight
import Tgingtli.Statement.Goal

/-!
# What an obstruction shows

An obstruction shows more than that no layout exists: no way to fill the *marked* cells will do,
even if each packet may steer as it likes in all other free cells. That is what survives stretching.
-/
namespace Tgingtli

/-- The packet leaves its cell in a direction. -/
def Packet.leave (packet : Packet) (direction : Direction) : Packet :=
  ⟨packet.color, packet.cell.next direction, direction⟩

/-- The packet may yet meet the goal, if the layout binds it in the marked cells alone.
Against damage, any cell in which it can turn is taken to save it. -/
inductive Hopeful (goal : Goal) (board : Board) (marked : List Cell) (layout : Layout) :
    Packet → Prop
  | arrives {p} : board.sinks[p.color]? = some p.cell → Hopeful goal board marked layout p
  | moves {p} (direction) : board.Free p.cell →
      (p.cell ∈ marked → direction = (p.step layout).heading) →
      Hopeful goal board marked layout (p.leave direction) → Hopeful goal board marked layout p
  | turns {p} (direction) : goal = .damageFree → board.Free p.cell →
      (p.cell ∈ marked → layout p.cell = some ⟨p.color, direction⟩) →
      Hopeful goal board marked layout p

/-- However the marked cells are filled, some packet enters without hope. -/
def Board.Blocked (board : Board) (goal : Goal) (marked : List Cell) : Prop :=
  ∀ layout, ¬ ∀ packet, board.Enters packet → Hopeful goal board marked layout packet

variable {goal : Goal} {board : Board} {marked fewer : List Cell} {layout : Layout} {p : Packet}

theorem Hopeful.of_delivered (h : Delivered board layout p) :
    Hopeful goal board marked layout p := by
  induction h with
  | arrives own => exact .arrives own
  | moves free _ ih => exact .moves _ free (fun _ => rfl) ih

theorem Hopeful.of_harmless {p : Packet} (h : ¬ Damages board layout p) :
    Hopeful .damageFree board marked layout p := by
  by_cases own : board.sinks[p.color]? = some p.cell
  · exact .arrives own
  have free : board.Free p.cell := Classical.not_not.1 fun stray => h (.strays stray own)
  rcases p.straight_or_arrow layout with straight | arrow
  · exact .moves _ free (fun _ => rfl) (of_harmless fun later => h (.moves free later))
  · exact .turns _ rfl free fun _ => arrow
termination_by (board.margin p.cell p.heading + 1).toNat
decreasing_by
  have inside := free.1
  simp only [Packet.leave, straight]
  cases p.heading <;> grind [Board.margin, Cell.next, Board.Inside]

theorem Hopeful.of_allows (h : goal.Allows board layout p) : Hopeful goal board marked layout p :=
  match goal with
  | .perfect => .of_delivered h
  | .damageFree => .of_harmless h

theorem Hopeful.mono (h : Hopeful goal board marked layout p) (sub : fewer ⊆ marked) :
    Hopeful goal board fewer layout p := by
  induction h with
  | arrives own => exact .arrives own
  | moves d free bound _ ih => exact .moves d free (fun m => bound (sub m)) ih
  | turns d goal free bound => exact .turns d goal free fun m => bound (sub m)

theorem Hopeful.own_or_free (h : Hopeful goal board marked layout p) :
    board.sinks[p.color]? = some p.cell ∨ board.Free p.cell := by
  cases h <;> simp [*]

/-- In an unmarked cell the heading does not matter. -/
theorem Hopeful.reorient (h : Hopeful goal board marked layout p) (unmarked : p.cell ∉ marked)
    (heading : Direction) : Hopeful goal board marked layout { p with heading } := by
  cases h with
  | arrives own => exact .arrives own
  | moves d free _ next => exact .moves d free (absurd · unmarked) next
  | turns d goal free _ => exact .turns d goal free (absurd · unmarked)

theorem Board.Blocked.not_solvable (h : board.Blocked goal marked) : ¬ board.Solvable goal :=
  fun ⟨layout, good⟩ => h layout fun packet enters => .of_allows (good packet enters)

end Tgingtli
