import Tgingtli.Checker.Proved.Formula

/-! The record that a proof of a formula was accepted. -/
namespace Tgingtli.Checker
open Std.Tactic.BVDecide

/-- The LRAT check has accepted some proof of the formula. The proof itself is not kept. -/
structure Refutation (formula : Formula) : Type where
  accepted : ∃ proof highest, LRAT.check proof (formula.toCNF highest)

theorem Refutation.sound {formula : Formula} (refutation : Refutation formula) :
    ¬ formula.Satisfiable :=
  have ⟨_, _, accepted⟩ := refutation.accepted
  Formula.unsatisfiable_of accepted

end Tgingtli.Checker
