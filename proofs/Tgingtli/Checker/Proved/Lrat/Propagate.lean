import Std.Data.HashMap
import Tgingtli.Checker.Proved.Lrat.Marks

/-!
# Unit propagation along hints

Nearly all of the checker's time is spent here. A hint is written like a literal: `2k` names the
clause with the id `k`, and `2k + 1` is LRAT's negative hint `-k`.
-/
namespace Tgingtli.Checker.Lrat

/-- The clauses that are not yet deleted, by id. -/
abbrev Live := Std.HashMap Nat Clause

/-- An id that is not in use gives a clause that is always true, and so of no use as a hint. -/
@[inline] def Live.clause (live : Live) (id : Nat) : Clause := live.getD id #[0, 1]

/-- Every live clause has a true literal. -/
def Models (value : Nat → Bool) (live : Live) : Prop :=
  ∀ (id : Nat) clause, live[id]? = some clause → Satisfies value clause

theorem Models.clause {value : Nat → Bool} {live : Live} (models : Models value live) (id : Nat) :
    Satisfies value (live.clause id) := by
  rw [Live.clause, Std.HashMap.getD_eq_getD_getElem?]
  cases found : live[id]? with
  | some clause => exact models id clause found
  | none => cases h : value 0 <;> simp [Satisfies, IsTrue, h]

/-- The place of the first literal from `k` on that is not assumed false, or else the end. -/
def firstOpen (marks : @& Marks) (now : Nat) (clause : @& Clause) (k : Nat) : Nat :=
  if h : k < clause.size then
    if marks.isFalse now clause[k] then firstOpen marks now clause (k + 1) else k
  else k

/-- Whether every literal from `k` on is assumed false, or is `unit` again. -/
def restFalse (marks : @& Marks) (now : Nat) (clause : @& Clause) (unit k : Nat) : Bool :=
  if h : k < clause.size then
    if marks.isFalse now clause[k] || clause[k] == unit then restFalse marks now clause unit (k + 1)
    else false
  else true

/-- How propagation ends. -/
inductive Outcome
  /-- A clause is false altogether. -/
  | conflict
  /-- The hints ran out, or a negative one came. -/
  | ended
  /-- This clause forces nothing. -/
  | useless (id : Nat)

/-- Follows the hints from the `i`-th on. Each must force one literal, until one is a conflict. -/
def propagate (live : @& Live) (hints : @& Array Nat) (now i : Nat) (marks : Marks) :
    Marks × Outcome :=
  if h : i < hints.size then
    if hints[i] % 2 = 1 then (marks, .ended) else
    let clause := live.clause (hints[i] / 2)
    let k := firstOpen marks now clause 0
    if h : k < clause.size then
      if restFalse marks now clause clause[k] (k + 1) then
        propagate live hints now (i + 1) (marks.mark now (negate clause[k]))
      else (marks, .useless (hints[i] / 2))
    else (marks, .conflict)
  else (marks, .ended)

variable {marks : Marks} {now : Nat} {clause : Clause} {value : Nat → Bool}

theorem false_before_firstOpen {k j : Nat} (inside : j < clause.size) (after : k ≤ j)
    (before : j < firstOpen marks now clause k) : marks.isFalse now clause[j] := by
  fun_induction firstOpen marks now clause k <;> grind

theorem false_of_restFalse {unit k j : Nat} (inside : j < clause.size) (after : k ≤ j)
    (rest : restFalse marks now clause unit k) : marks.isFalse now clause[j] ∨ clause[j] = unit := by
  fun_induction restFalse marks now clause unit k <;> grind

/-- From right assumptions, propagation draws right ones and no conflict. -/
theorem propagate_sound {live : Live} {time : Nat} (hints : Array Nat) (now i : Nat)
    (agree : marks.Agree time value) (models : time ≤ now → Models value live) :
    (propagate live hints now i marks).1.Agree time value ∧
      (time ≤ now → (propagate live hints now i marks).2 ≠ .conflict) := by
  fun_induction propagate live hints now i marks
  case case2 i marks _ _ clause k inside rest next =>
    refine next (agree.mark fun early => ?_)
    obtain ⟨_, member, isTrue⟩ : Satisfies value clause := (models early).clause _
    obtain ⟨j, within, rfl⟩ := Array.getElem_of_mem member
    have isOpen := fun assumed => agree.later early _ assumed isTrue
    have : clause[j] = clause[k] := by
      rcases Nat.lt_trichotomy j k with before | same | after
      · exact (isOpen (false_before_firstOpen within j.zero_le before)).elim
      · simp only [same]
      · exact (false_of_restFalse within after rest).resolve_left isOpen
    exact fun negated => isTrue_negate.mp negated (this ▸ isTrue)
  case case4 i marks _ _ clause k outside =>
    refine ⟨agree, fun early _ => ?_⟩
    obtain ⟨_, member, isTrue⟩ : Satisfies value clause := (models early).clause _
    obtain ⟨j, within, rfl⟩ := Array.getElem_of_mem member
    exact agree.later early _ (false_before_firstOpen within j.zero_le (by omega)) isTrue
  all_goals exact ⟨agree, fun _ => nofun⟩

end Tgingtli.Checker.Lrat
