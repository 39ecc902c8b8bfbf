import Std.Data.HashSet
import Tgingtli.Statement.Formula

/-! Checks a model of a formula. -/
namespace Tgingtli.Formula

/-- The index of the first clause that has no literal of the model. -/
def falsified (formula : Formula) (model : Std.HashSet Int) : Option Nat :=
  formula.clauses.findIdx? fun clause => !clause.any fun literal =>
    model.contains literal && model.contains literal.natAbs = decide (0 < literal)

theorem satisfiable_of {formula : Formula} {model : Std.HashSet Int}
    (h : formula.falsified model = none) : formula.Satisfiable := by
  refine ⟨(model.contains ·), fun clause member => ?_⟩
  have := List.findIdx?_eq_none_iff.mp h clause member
  grind

end Tgingtli.Formula
