import Tgingtli.Checker.Proved.Lrat.Live

/-!
# Unit propagation along hints

Nearly all of the checker's time is spent here. A hint is written like a literal: `2k` names the
clause with the id `k`, and `2k + 1` is LRAT's negative hint `-k`. The hints end at a 1, if there
is one, so that a reader can use the same array for every step.
-/
namespace Tgingtli.Checker.Lrat

/-- Every live clause has a true literal. -/
def Models (value : Nat → Bool) (live : Live) : Prop :=
  ∀ (id : Nat) clause, live.find id = some clause → Satisfies value clause

theorem Models.clause {value : Nat → Bool} {live : Live} (models : Models value live) (id : Nat) :
    Satisfies value (live.clause id) := by
  rw [Live.clause_eq]
  cases found : live.find id with
  | some clause => exact models id clause found
  | none => cases h : value 0 <;> simp [tautology, Satisfies, IsTrue, h]

/-- The one literal of the clause that is not assumed false: 0 if there is none, and 1 if there are
several. Those two numbers are free, as the variables start at 1. -/
@[inline] def Marks.unit (marks : Marks) (now : Nat) (clause : Clause) : Nat :=
  clause.foldl (init := 0) fun found literal =>
    if marks.isFalse now literal then found
    else if literal ≠ 0 ∧ (found = 0 ∨ found = literal) then literal else 1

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
    let unit := marks.unit now (live.clause (hints[i] / 2))
    if 1 < unit then propagate live hints now (i + 1) (marks.mark now (negate unit))
    else if unit = 0 then (marks, .conflict)
    else (marks, .useless (hints[i] / 2))
  else (marks, .ended)

variable {marks : Marks} {now : Nat} {clause : Clause} {value : Nat → Bool}

/-- If the clause is true and the assumptions are right, then so is what it forces. -/
theorem Marks.Agree.unit (agree : marks.Agree now value) (satisfies : Satisfies value clause) :
    marks.unit now clause = 1 ∨ marks.unit now clause ≠ 0 ∧ IsTrue value (marks.unit now clause) := by
  obtain ⟨_, member, right⟩ := satisfies
  obtain ⟨k, inside, rfl⟩ := Array.getElem_of_mem member
  have isOpen : ¬ marks.isFalse now clause[k] := fun assumed => agree _ assumed right
  have : k < clause.size →
      marks.unit now clause = 1 ∨ marks.unit now clause ≠ 0 ∧ marks.unit now clause = clause[k] :=
    Array.foldl_induction (fun j found => k < j → found = 1 ∨ found ≠ 0 ∧ found = clause[k])
      nofun (by grind)
  grind

/-- From right assumptions, propagation draws right ones and no conflict. -/
theorem propagate_sound {live : Live} {time : Nat} (hints : Array Nat) (now i : Nat)
    (agree : marks.Agree time value) (models : time ≤ now → Models value live) :
    (propagate live hints now i marks).1.Agree time value ∧
      (time ≤ now → (propagate live hints now i marks).2 ≠ .conflict) := by
  fun_induction propagate live hints now i marks
  case case2 i marks _ _ unit forced next =>
    refine next (agree.mark fun early negated => ?_)
    rcases (agree.later early).unit ((models early).clause (hints[i] / 2)) with several | right
    · omega
    · exact isTrue_negate.mp negated right.2
  case case3 i marks _ _ unit _ none =>
    refine ⟨agree, fun early _ => ?_⟩
    rcases (agree.later early).unit ((models early).clause (hints[i] / 2)) with several | right
    · omega
    · exact right.1 none
  all_goals exact ⟨agree, fun _ => nofun⟩

end Tgingtli.Checker.Lrat
