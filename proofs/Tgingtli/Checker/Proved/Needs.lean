import Std.Data.HashMap
import Tgingtli.Checker.Proved.Formula
import Tgingtli.Checker.Proved.Puzzle
import Tgingtli.Layouts.Decidable
import Tgingtli.NoLayout.Needs

/-! Checks needs. A search that is not trusted supplies a fence for each, which is checked here. -/
namespace Tgingtli.Checker
open Tgingtli.Needs

deriving instance Hashable for Direction, Packet

/-- The cell from which the packet has come. -/
def behind (p : Packet) : Cell :=
  p.cell.next <| match p.heading with
    | .up => .down | .down => .up | .left => .right | .right => .left

/-- A packet that may turn at any free cell, except as a `listed` arrow would turn it. -/
structure Roaming where
  board : Board
  placed : Layout
  listed : Std.HashSet (Cell × Direction)

namespace Roaming
variable (roaming : Roaming)

/-- The packet may leave its cell this way. -/
def leaves (p : Packet) (way : Direction) : Bool :=
  roaming.board.Free p.cell &&
    if (roaming.placed p.cell).isSome then way = (p.step roaming.placed).heading
    else way = p.heading || !roaming.listed.contains (p.cell, way)

/-- Where the packet can be after one step. -/
def after (p : Packet) : List Packet :=
  (Direction.all.filter (roaming.leaves p)).map fun way => ⟨p.color, p.cell.next way, way⟩

/-- Where it can have been one step before. -/
def before (q : Packet) : List Packet :=
  (Direction.all.map (Packet.mk q.color (behind q))).filter (roaming.leaves · q.heading)

/-- A packet in its sink, with each heading. -/
def home (color : Nat) : List Packet :=
  roaming.board.sinks[color]?.toList.flatMap fun sink => Direction.all.map (Packet.mk color sink)

/-- The states that a search has found, from the source or from the sink, each with a rank. -/
inductive Found
  | onward (ranks : Std.HashMap Packet Nat)
  | homeward (ranks : Std.HashMap Packet Nat)

/-- What was found shows that the packet cannot roam to its goal. -/
def fenced (goal : Goal) (start : Packet) : Found → Bool
  | .onward ranks => start ∈ ranks && ranks.keys.all fun p =>
      ¬ Arrived roaming.board p && (roaming.after p).all fun q =>
        q ∈ ranks && (goal = .perfect || ranks.getD q 0 < ranks.getD p 0)
  | .homeward ranks =>
    goal = .perfect && start ∉ ranks && (roaming.home start.color).all (· ∈ ranks) &&
      ranks.keys.all fun q => (roaming.before q).all (· ∈ ranks)

variable {board : Board} {placed layout : Layout} {listed : List (Cell × Direction)} {p q : Packet}

private theorem mem_all (way : Direction) : way ∈ Direction.all := by cases way <;> decide

theorem of_roams (h : Roams board placed listed p q) :
    q ∈ after ⟨board, placed, .ofList listed⟩ p ∧ p ∈ before ⟨board, placed, .ofList listed⟩ q := by
  obtain ⟨way, rfl, leaves⟩ : ∃ way, q = ⟨p.color, p.cell.next way, way⟩ ∧
      leaves ⟨board, placed, .ofList listed⟩ p way := by
    cases h with
    | obeys free down =>
      exact ⟨(p.step placed).heading, rfl, by simp [leaves, free, Option.isSome_iff_ne_none, down]⟩
    | chooses way free none may => exact ⟨way, rfl, by simpa [leaves, free, none] using may⟩
  have back : behind ⟨p.color, p.cell.next way, way⟩ = p.cell := by
    cases way <;> simp [behind, Cell.next]
  simp only [after, before, List.mem_map, List.mem_filter, back]
  exact ⟨⟨way, ⟨mem_all _, leaves⟩, rfl⟩, ⟨p.heading, mem_all _, rfl⟩, leaves⟩

theorem meets {goal : Goal} {found : Found} (keeps : Extends layout placed)
    (h : fenced ⟨board, placed, .ofList listed⟩ goal p found)
    (allows : goal.Allows board layout p) : Meets layout p listed := by
  cases found with
  | onward ranks =>
    simp [fenced] at h
    have step {a b} (mem : a ∈ ranks) (roams : Roams board placed listed a b) :=
      (h.2 a mem).2 b (of_roams roams).1
    have fence : Fence board placed listed (· ∈ ranks) :=
      ⟨fun _ _ mem roams => (step mem roams).1, fun a mem => (h.2 a mem).1⟩
    cases goal with
    | perfect => exact meets_of_delivered keeps fence h.1 allows
    | damageFree =>
      exact Classical.byContradiction fun lacks => allows <|
        damages_of_not_meets (rank := (ranks.getD · 0)) keeps fence
          (fun _ _ mem roams => by simpa using (step mem roams).2) p h.1 lacks
  | homeward ranks =>
    simp [fenced, home, mem_all] at h
    obtain ⟨⟨⟨rfl, far⟩, sink⟩, closed⟩ := h
    refine meets_of_delivered keeps (.outside (color := p.color) (home := (· ∈ ranks)) ?_ ?_)
      ⟨rfl, far⟩ allows
    · rintro ⟨_, cell, way⟩ rfl arrived
      grind
    · exact fun a b roams near => closed b near a (of_roams roams).2

end Roaming

/-- The variable `k + 1` says that the layout has `arrows[k]`. -/
structure Needs where
  arrows : Array (Cell × Arrow)
  /-- A source, the numbers of the arrows that it needs one of, and the fence. -/
  needs : List (Packet × List Nat × Roaming.Found)
  /-- Pairs of arrows for one cell. -/
  rivals : List (Nat × Nat)

/-- The placed arrows, as a table. -/
def Puzzle.layout (puzzle : Puzzle) : Std.HashMap Cell Arrow :=
  puzzle.placed.foldr (fun (cell, arrow) map => map.insert cell arrow) {}

/-- The packet comes from one of the puzzle's sources. -/
def Puzzle.sends (puzzle : Puzzle) (p : Packet) : Bool :=
  match puzzle.sources with
  | some sources => p ∈ sources
  | none => p.color < puzzle.board.sinks.length ∧ puzzle.board.Inside p.cell ∧
      ¬ puzzle.board.Inside (behind p)

namespace Needs

/-- The numbered arrows that have the packet's color. -/
def listed (arrows : Array (Cell × Arrow)) (p : Packet) (numbers : List Nat) :=
  numbers.filterMap fun k => arrows[k]?.bind fun (cell, arrow) =>
    if arrow.color = p.color then some (cell, arrow.direction) else none

/-- A clause for each need, and one for each pair of arrows on a cell. -/
def formula (given : Needs) : Formula := {
  variables := given.arrows.size
  clauses := given.needs.map (·.2.1.map fun (k : Nat) => (k + 1 : Int)) ++
    given.rivals.map fun (j, k) => [-(j + 1 : Int), -(k + 1 : Int)] }

/-- Every need holds, and the rival arrows do share their cells. -/
def check (given : Needs) (puzzle : Puzzle) : Bool :=
  let placed := puzzle.layout
  given.needs.all (fun (p, numbers, found) => puzzle.sends p &&
    Roaming.fenced ⟨puzzle.board, (placed[·]?), .ofList (listed given.arrows p numbers)⟩
      puzzle.goal p found) &&
  given.rivals.all fun (j, k) =>
    given.arrows[j]?.any fun one => given.arrows[k]?.any fun other => one.1 = other.1 ∧ one ≠ other

theorem sound {given : Needs} {puzzle : Puzzle} (h : given.check puzzle)
    (solvable : puzzle.Solvable) : given.formula.Satisfiable := by
  obtain ⟨layout, placed, allows⟩ := solvable
  have keeps : Extends layout (puzzle.layout[·]?) := fun cell arrow down => placed cell arrow <| by
    revert down
    unfold Puzzle.layout
    induction puzzle.placed <;> grind
  simp only [check, Bool.and_eq_true, List.all_eq_true] at h
  refine ⟨fun v => given.arrows[v - 1]?.any fun (cell, arrow) => layout cell = some arrow, ?_⟩
  simp only [Formula.HasModel, formula, List.forall_mem_append, List.forall_mem_map]
  have number (k : Nat) : (k + 1 : Int).natAbs - 1 = k := by omega
  refine ⟨fun ⟨p, numbers, found⟩ mem => ?_, fun ⟨j, k⟩ mem => ?_⟩
  · obtain ⟨sends, fenced⟩ := h.1 _ mem
    have sent : puzzle.Sends p := by
      have : (behind p).next p.heading = p.cell := by
        unfold behind; cases p.heading <;> simp [Cell.next]
      unfold Puzzle.sends at sends
      unfold Puzzle.Sends Board.Enters
      grind
    obtain ⟨arrow, member, has⟩ := Roaming.meets keeps fenced (allows p sent)
    obtain ⟨k, member, is⟩ := List.mem_filterMap.mp member
    refine ⟨k + 1, List.mem_map_of_mem member, ?_⟩
    simp only [number]
    rcases found : given.arrows[k]? with _ | ⟨cell, color, way⟩ <;> grind
  · have := h.2 _ mem
    simp only [List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left,
      Int.natAbs_neg, number]
    rcases first : given.arrows[j]? with _ | ⟨_, _⟩ <;>
      rcases second : given.arrows[k]? with _ | ⟨_, _⟩ <;> grind

end Needs
end Tgingtli.Checker
