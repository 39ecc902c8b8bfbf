import Tgingtli.Checker.Proved.Paths.Tables
import Tgingtli.Statement
import Tgingtli.Statement.Formula

/-!
# Writing a formula about a layout

Each new variable comes with its meaning: what it says of a layout. The meanings are erased when
the program is compiled. To show that a layout satisfies the formula, fix the values that the
variables will have at the end (a `World`), and show that each clause is true as it is written.
-/
namespace Tgingtli.Checker

/-- A variable, counted from 0, or its negation. -/
structure Literal where
  index : Nat
  positive : Bool
  deriving DecidableEq, Hashable

instance : Neg Literal := ⟨fun literal => ⟨literal.index, !literal.positive⟩⟩

/-- The first variable is always true. -/
def Literal.yes : Literal := ⟨0, true⟩

/-- The literal as DIMACS writes it. -/
def Literal.number (literal : Literal) : Int :=
  if literal.positive then literal.index + 1 else -(literal.index + 1)

/-- A layout, and values for the variables. -/
structure World where
  layout : Layout
  value : Nat → Prop

/-- The literal is true. -/
def World.Holds (world : World) (literal : Literal) : Prop :=
  (literal.index = 0 ∨ world.value literal.index) ↔ literal.positive

@[simp] theorem World.holds_yes (world : World) : world.Holds .yes := by simp [Holds, Literal.yes]

@[simp] theorem World.holds_neg {world : World} {literal : Literal} :
    world.Holds (-literal) ↔ ¬ world.Holds literal := by
  show (_ ↔ (!literal.positive) = true) ↔ ¬ (_ ↔ _)
  rw [show (-literal).index = literal.index from rfl]
  cases literal.positive <;> simp [Classical.or_iff_not_imp_left]

/-- A formula in the making. -/
structure Draft where
  /-- The index of the newest variable. -/
  last : Nat := 0
  clauses : Array (List Int) := #[[1]]
  /-- The meaning of each variable so far. -/
  meaning : Layout → Nat → Prop := fun _ _ => True

/-- The variables so far have their meanings. -/
def World.Agrees (world : World) (draft : Draft) : Prop :=
  ∀ index ≤ draft.last, world.value index ↔ draft.meaning world.layout index

/-- The clauses so far are true. -/
def World.Satisfies (world : World) (draft : Draft) : Prop :=
  ∀ clause ∈ draft.clauses, ∃ literal, world.Holds literal ∧ literal.number ∈ clause

/-- Writing variables and clauses. No meaning is ever changed. -/
def Build (α : Type) :=
  (draft : Draft) → { done : α × Draft // ∀ world : World, world.Agrees done.2 → world.Agrees draft }

@[always_inline] instance : Monad Build where
  pure a draft := ⟨(a, draft), fun _ => id⟩
  bind first second draft :=
    let one := first draft
    let two := second one.1.1 one.1.2
    ⟨two.1, fun world agrees => one.2 world (two.2 world agrees)⟩

/-- The formula that is written. -/
def Build.formula (build : Build Unit) : Formula :=
  let draft := (build {}).1.2
  { variables := draft.last + 1, clauses := draft.clauses.toList }

/-- A variable that says: `meaning` holds, or one of the literals does. -/
def newVariable (meaning : Layout → Prop) (literals : List Literal := []) : Build Literal :=
  fun ⟨last, clauses, old⟩ =>
  -- The literals are older than the variable, so that it is not defined by itself.
  let index := max last ((literals.map (·.index)).max?.getD 0) + 1
  let new layout k :=
    if k = index then meaning layout ∨ ∃ literal ∈ literals, World.Holds ⟨layout, old layout⟩ literal
    else old layout k
  ⟨(⟨index, true⟩, ⟨index, clauses, new⟩), fun _ agrees k (small : k ≤ last) =>
    (agrees k (by show k ≤ index; omega)).trans (by simp only [new]; rw [if_neg (by omega)])⟩

/-- Writes clauses. -/
def addClauses (clauses : List (List Literal)) : Build Unit := fun ⟨last, old, meaning⟩ =>
  ⟨((), ⟨last, old ++ clauses.map (·.map (·.number)), meaning⟩), fun _ => id⟩

variable {α β : Type}

/-- Does the same for each item, in order. -/
def forEach (items : List α) (step : α → Build Unit) : Build Unit :=
  match items with
  | [] => pure ()
  | item :: rest => do step item; forEach rest step

private def fill [BEq α] [Hashable α] (step : α → Build β) (table : Std.HashMap α β) :
    List α → Build (Std.HashMap α β)
  | [] => pure table
  | key :: rest => do fill step (table.insert key (← step key)) rest

/-- Does the same for each key, in order, and gives the results by key. -/
def tabulate [BEq α] [Hashable α] (keys : List α) (absent : β) (step : α → Build β) :
    Build (α → β) := do
  let table ← fill step {} keys
  return (table.getD · absent)

/-- A variable for each key. For any other key, the literal is false. -/
def newVariables [BEq α] [Hashable α] (keys : List α) (meaning : α → Layout → Prop) :
    Build (α → Literal) :=
  tabulate keys (-.yes) fun key => newVariable (meaning key)

/-- If the variables get their meanings, the clauses written are true, and `Result` holds. -/
def World.Ensures (world : World) (build : Build α) (Result : α → Prop := fun _ => True) : Prop :=
  ∀ draft, world.Agrees (build draft).1.2 → world.Satisfies draft →
    world.Satisfies (build draft).1.2 ∧ Result (build draft).1.1

namespace World.Ensures
variable {world : World} {P Q : α → Prop} {R : β → Prop} {build : Build α}

theorem pure {a : α} (h : P a) : world.Ensures (pure a) P := fun _ _ satisfies => ⟨satisfies, h⟩

theorem bind {next : α → Build β} (first : world.Ensures build P)
    (second : ∀ a, P a → world.Ensures (next a) R) : world.Ensures (build >>= next) R :=
  fun draft agrees satisfies =>
    have ⟨satisfies, h⟩ := first draft ((next _ _).2 world agrees) satisfies
    second _ h _ agrees satisfies

theorem imp (h : world.Ensures build P) (weaker : ∀ a, P a → Q a) : world.Ensures build Q :=
  fun draft agrees satisfies => (h draft agrees satisfies).imp_right (weaker _)

theorem newVariable {meaning : Layout → Prop} {literals : List Literal} :
    world.Ensures (newVariable meaning literals) fun new =>
      world.Holds new ↔ meaning world.layout ∨ ∃ literal ∈ literals, world.Holds literal := by
  intro ⟨last, clauses, old⟩ agrees satisfies
  simp only [Checker.newVariable, Agrees] at agrees
  refine ⟨satisfies, Iff.trans (b := world.value _) (by simp [Checker.newVariable, Holds])
    ((agrees _ (Nat.le_refl _)).trans ?_)⟩
  rw [if_pos rfl]
  refine or_congr_right (exists_congr fun literal => and_congr_right fun mem => ?_)
  have := List.le_max?_getD_of_mem (k := 0) (List.mem_map_of_mem (f := (·.index)) mem)
  simp only [Holds]
  rw [agrees literal.index (by omega), if_neg (by omega)]

theorem addClauses {clauses : List (List Literal)}
    (h : ∀ clause ∈ clauses, ∃ literal ∈ clause, world.Holds literal) :
    world.Ensures (addClauses clauses) := by
  intro ⟨last, old, meaning⟩ _ satisfies
  refine ⟨fun clause mem => ?_, trivial⟩
  simp only [Checker.addClauses, ← Array.mem_toList_iff, Array.toList_appendList, List.mem_append,
    List.mem_map] at mem
  obtain mem | ⟨clause, mem, rfl⟩ := mem
  · exact satisfies clause (Array.mem_toList_iff.1 mem)
  · obtain ⟨literal, mem, holds⟩ := h clause mem
    exact ⟨literal, holds, List.mem_map_of_mem mem⟩

theorem forEach {items : List α} {step : α → Build Unit}
    (h : ∀ item ∈ items, world.Ensures (step item)) : world.Ensures (forEach items step) := by
  induction items with
  | nil => exact pure trivial
  | cons item rest ih =>
    rw [List.forall_mem_cons] at h
    exact h.1.bind fun _ _ => ih h.2

variable [BEq α] [Hashable α] [LawfulBEq α] {keys : List α}

theorem tabulate {absent : β} {step : α → Build β} (Result : α → β → Prop)
    (present : ∀ key ∈ keys, world.Ensures (step key) (Result key))
    (other : ∀ key ∉ keys, Result key absent) :
    world.Ensures (tabulate keys absent step) fun table => ∀ key, Result key (table key) := by
  suffices ∀ table : Std.HashMap α β, (∀ key ∉ keys, Result key (table.getD key absent)) →
      world.Ensures (fill step table keys) fun table => ∀ key, Result key (table.getD key absent) from
    (this {} (by simpa using other)).bind fun _ =>
      pure (P := fun table : α → β => ∀ key, Result key (table key))
  clear other
  induction keys with
  | nil => exact fun _ h => pure fun key => h key List.not_mem_nil
  | cons key rest ih =>
    rw [List.forall_mem_cons] at present
    exact fun table h => present.1.bind fun _ _ => ih present.2 _ (by grind)

theorem newVariables {meaning : α → Layout → Prop} :
    world.Ensures (newVariables keys meaning) fun new =>
      ∀ key, world.Holds (new key) ↔ key ∈ keys ∧ meaning key world.layout :=
  tabulate (fun key new => world.Holds new ↔ key ∈ keys ∧ meaning key world.layout)
    (fun _ mem => newVariable.imp (by simp [mem])) (by simp +contextual)

end World.Ensures

/-- If each clause is true of a layout as it is written, the formula is satisfiable. -/
theorem Build.satisfiable {build : Build Unit} (layout : Layout)
    (h : ∀ value, World.Ensures ⟨layout, value⟩ build) : build.formula.Satisfiable := by
  let value := (build {}).1.2.meaning layout
  have ⟨satisfies, _⟩ := h value {} (fun _ _ => Iff.rfl) fun clause mem =>
    ⟨.yes, World.holds_yes _, by simp_all [Literal.number, Literal.yes]⟩
  classical
  refine ⟨fun number => number - 1 = 0 ∨ value (number - 1), fun clause mem => ?_⟩
  obtain ⟨⟨index, positive⟩, holds, mem⟩ := satisfies clause (Array.mem_toList_iff.1 mem)
  refine ⟨_, mem, decide_eq_decide.2 ?_⟩
  have : (Literal.number ⟨index, positive⟩).natAbs - 1 = index ∧
      (0 < Literal.number ⟨index, positive⟩ ↔ positive) := by
    cases positive <;> simp [Literal.number] <;> omega
  rwa [this.1, this.2]

end Tgingtli.Checker
