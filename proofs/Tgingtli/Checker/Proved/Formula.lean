import Std.Data.HashSet
import Std.Tactic.BVDecide.LRAT.Checker
import Tgingtli.Statement.Formula

/-! Checks a model or a refutation of a formula. -/
namespace Tgingtli.Formula
open Std.Tactic.BVDecide

/-- The index of the first clause that has no literal of the model. -/
def falsified (formula : Formula) (model : Std.HashSet Int) : Option Nat :=
  formula.clauses.findIdx? fun clause => !clause.any fun literal =>
    model.contains literal && model.contains literal.natAbs = decide (0 < literal)

theorem satisfiable_of {formula : Formula} {model : Std.HashSet Int}
    (h : formula.falsified model = none) : formula.Satisfiable := by
  refine ⟨(model.contains ·), fun clause member => ?_⟩
  have := List.findIdx?_eq_none_iff.mp h clause member
  grind

/-- The formula in the standard library's form. A last clause, which is always true, lets a proof
use the variables up to `highest`. -/
def toCNF (formula : Formula) (highest : Nat) : Std.Sat.CNF Nat :=
  .add [(highest, true), (highest, false)]
    ⟨(formula.clauses.map (·.map fun literal => (literal.natAbs, decide (0 < literal)))).toArray⟩

theorem unsatisfiable_of {formula : Formula} {proof : Array LRAT.IntAction} {highest : Nat}
    (h : LRAT.check proof (formula.toCNF highest)) : ¬ formula.Satisfiable := by
  intro ⟨value, satisfies⟩
  have refuted := LRAT.check_sound _ _ h value
  rw [toCNF, Std.Sat.CNF.eval_add] at refuted
  simp [Std.Sat.CNF.eval, Std.Sat.CNF.Clause.eval] at refuted
  unfold HasModel at satisfies
  grind

end Tgingtli.Formula
