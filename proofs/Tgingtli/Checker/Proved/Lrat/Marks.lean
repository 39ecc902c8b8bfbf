/-!
# Literals, and the marks that say which are assumed false

A literal is a number: `2v` says that variable `v` is true, and `2v + 1` that it is false.
Each literal has a mark, and at time `now` those marked `now` or later are assumed false. So
assumptions are never undone: they lapse as time goes on.
-/
namespace Tgingtli.Checker.Lrat

/-- One of these literals must be true. -/
abbrev Clause := Array Nat

/-- The literal with the other sign. -/
@[inline] def negate (literal : Nat) : Nat := literal ^^^ 1

theorem negate_eq (literal : Nat) :
    negate literal / 2 = literal / 2 ∧ (negate literal % 2 = 0 ↔ ¬ literal % 2 = 0) := by
  have := @Nat.xor_mod_two_eq_one literal 1
  exact ⟨by simp [negate, Nat.xor_div_two], by unfold negate; omega⟩

/-- The literal is true, when the variables have these values. -/
def IsTrue (value : Nat → Bool) (literal : Nat) : Prop := value (literal / 2) ↔ literal % 2 = 0

theorem isTrue_negate {value : Nat → Bool} {literal : Nat} :
    IsTrue value (negate literal) ↔ ¬ IsTrue value literal := by
  simp only [IsTrue, negate_eq]
  cases value (literal / 2) <;> simp

/-- The clause has a true literal. -/
def Satisfies (value : Nat → Bool) (clause : Clause) : Prop :=
  ∃ literal ∈ clause, IsTrue value literal

/-- The mark of each literal. Those past the end have the mark 0. -/
abbrev Marks := Array Nat

namespace Marks

/-- Whether the literal is assumed false at this time. -/
@[inline] def isFalse (marks : Marks) (now literal : Nat) : Bool := now ≤ marks.getD literal 0

/-- Assumes the literal false until `now`, or longer if it is so already. -/
@[inline] def mark (marks : Marks) (now literal : Nat) : Marks :=
  if h : literal < marks.size then
    if marks[literal] < now then marks.set literal now else marks
  else (marks ++ Array.replicate (literal - marks.size) 0).push now

/-- Assumes the whole clause false. -/
def assume (marks : Marks) (now : Nat) (clause : Clause) : Marks :=
  clause.foldl (mark · now) marks

/-- Whether the literal is assumed true. -/
@[inline] def isTrue (marks : Marks) (now literal : Nat) : Bool :=
  marks.isFalse now (negate literal)

/-- What is assumed at this time is right. -/
def Agree (marks : Marks) (time : Nat) (value : Nat → Bool) : Prop :=
  ∀ literal, marks.isFalse time literal → ¬ IsTrue value literal

variable {marks : Marks} {time now literal : Nat} {value : Nat → Bool}

theorem Agree.later (agree : marks.Agree time value) (later : time ≤ now) :
    marks.Agree now value :=
  fun literal assumed => agree literal (by simp only [isFalse, decide_eq_true_eq] at *; omega)

theorem Agree.isTrue (agree : marks.Agree now value) (assumed : marks.isTrue now literal) :
    IsTrue value literal :=
  Classical.not_not.mp fun h => agree _ assumed (isTrue_negate.mpr h)

/-- An assumption must be right only if it has not lapsed. -/
theorem Agree.mark (agree : marks.Agree time value) (right : time ≤ now → ¬ IsTrue value literal) :
    (marks.mark now literal).Agree time value := by
  intro other
  have := agree other
  simp only [isFalse, Marks.mark, Array.getD_eq_getD_getElem?] at *
  grind

theorem Agree.assume {clause : Clause} (agree : marks.Agree time value)
    (right : time ≤ now → ¬ Satisfies value clause) : (marks.assume now clause).Agree time value :=
  Array.foldl_induction (fun _ (marks : Marks) => marks.Agree time value) agree fun _ _ agree =>
    agree.mark fun early isTrue => right early ⟨_, Array.getElem_mem _, isTrue⟩

end Marks
end Tgingtli.Checker.Lrat
