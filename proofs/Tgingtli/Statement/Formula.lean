/-! # Formulas in conjunctive normal form -/
set_option linter.missingDocs true

namespace Tgingtli

/-- Clauses as in DIMACS: the literal 3 says that variable 3 is true, and -3 that it is false. -/
structure Formula where
  /-- The variables are 1 to this number. -/
  variables : Nat
  /-- Each clause asks that one of its literals be true. -/
  clauses : List (List Int)
  deriving DecidableEq, Repr

/-- With these values of the variables, every clause has a true literal. -/
def Formula.HasModel (formula : Formula) (value : Nat → Bool) : Prop :=
  ∀ clause ∈ formula.clauses, ∃ literal ∈ clause, value literal.natAbs = decide (0 < literal)

/-- The formula has a model. -/
def Formula.Satisfiable (formula : Formula) : Prop := ∃ value, formula.HasModel value

/-- An instance of 3SAT: each clause has exactly three literals, of the formula's variables. A
variable may occur in a clause more than once, so shorter clauses can be written too. -/
def Formula.ThreeCNF (formula : Formula) : Prop :=
  ∀ clause ∈ formula.clauses, clause.length = 3 ∧
    ∀ literal ∈ clause, 1 ≤ literal.natAbs ∧ literal.natAbs ≤ formula.variables

/-- The measure in which a reduction's output is bounded. -/
def Formula.size (formula : Formula) : Nat := formula.variables + formula.clauses.length + 1

end Tgingtli
