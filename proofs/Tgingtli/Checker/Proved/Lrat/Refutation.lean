import Tgingtli.Checker.Proved.Lrat.State
import Tgingtli.Statement.Formula

/-!
# The record that a proof was accepted

A proof may be larger than memory, so its steps are checked as they are read, and then forgotten.
What remains is the fact that the state was `Reached` by accepted steps. Lean's types demand that
fact of whatever reads the steps, so the reader needs no trust.
-/
namespace Tgingtli.Checker.Lrat

/-- A literal of DIMACS, as the check writes it. -/
def encode (literal : Int) : Nat := literal.natAbs + literal.natAbs + if 0 < literal then 0 else 1

/-- The formula's clauses have the ids 1, 2, 3... -/
def State.start (formula : Formula) : State :=
  (formula.clauses.zipIdx 1).foldl (init := {}) fun state (clause, id) =>
    state.store id (clause.toArray.map encode)

/-- Accepted steps lead from the formula to this state. -/
inductive Reached (formula : Formula) : State → Prop
  | start : Reached formula (.start formula)
  | delete {state} (id) : Reached formula state → Reached formula (state.delete id)
  | add {state next id clause hints} :
    Reached formula state → state.add id clause hints = .ok next → Reached formula next

theorem isTrue_encode {value : Nat → Bool} {literal : Int}
    (h : value literal.natAbs = decide (0 < literal)) : IsTrue value (encode literal) := by
  have : encode literal / 2 = literal.natAbs ∧ (encode literal % 2 = 0 ↔ 0 < literal) := by
    unfold encode; split <;> omega
  simp [IsTrue, this, h]

theorem Reached.holds {formula : Formula} {state : State} (reached : Reached formula state)
    (satisfiable : formula.Satisfiable) : ∃ value, state.Holds value := by
  induction reached with
  | start =>
    obtain ⟨value, models⟩ := satisfiable
    refine ⟨value, List.foldlRecOn (motive := (State.Holds · value)) _ _ State.holds_empty ?_⟩
    intro state holds (clause, id) member
    obtain ⟨literal, member, isTrue⟩ := models clause (List.fst_mem_of_mem_zipIdx member)
    exact holds.store ⟨_, Array.mem_map_of_mem (by simpa using member), isTrue_encode isTrue⟩
  | delete _ _ before => exact before.imp fun _ holds => holds.delete
  | add _ accepted before => exact before.elim fun _ holds => holds.add accepted

end Lrat

/-- Accepted steps have led from the formula to the empty clause. -/
structure Refutation (formula : Formula) : Type where
  accepted : ∃ state, Lrat.Reached formula state ∧ state.refuted

theorem Refutation.sound {formula : Formula} (refutation : Refutation formula) :
    ¬ formula.Satisfiable := fun satisfiable => by
  obtain ⟨state, reached, refuted⟩ := refutation.accepted
  obtain ⟨_, holds⟩ := reached.holds satisfiable
  simp [holds.unrefuted] at refuted

end Tgingtli.Checker
