import Tgingtli.Statement.Formula
import Tgingtli.Statement.Moduli

/-!
# Theorem 3.3: from 3SAT to periodic sums

To be held against section 3.2 of the paper.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- A periodic function that is 0 except at one place in its period. -/
structure Term where
  /-- The paper's `Tᵢ`. -/
  period : Nat
  /-- That place, the paper's `xᵢ`. -/
  residue : Nat
  /-- The function's value there. -/
  value : Int
  deriving DecidableEq, Repr

/-- The theorem's first restriction: the term is 1 or -1 at exactly one place in its period. -/
def Term.OneHot (term : Term) : Prop :=
  term.residue < term.period ∧ (term.value = 1 ∨ term.value = -1)

/-- The paper's `f(x)`. -/
def sumAt (terms : List Term) (x : Nat) : Int :=
  (terms.map fun term => if x % term.period = term.residue then term.value else 0).sum

/-- An instance of the Periodic Sum Threshold Problem. -/
structure PeriodicSum where
  /-- The paper's `gᵢ`. -/
  terms : List Term
  /-- The threshold `τ`. -/
  tau : Nat
  /-- The floor `λ`. -/
  lambda : Int
  /-- The paper's `x*`. -/
  horizon : Nat
  deriving DecidableEq, Repr

/-- The answer is yes: the sum reaches `τ` before `x*`. -/
def PeriodicSum.Reaches (sum : PeriodicSum) : Prop := ∃ x < sum.horizon, sum.tau ≤ sumAt sum.terms x

/-- `τ` is positive, and both restrictions of Theorem 3.3 hold. -/
def PeriodicSum.Restricted (sum : PeriodicSum) : Prop :=
  0 < sum.tau ∧ (∀ term ∈ sum.terms, term.OneHot) ∧ sum.lambda < 0 ∧
    (∀ x < sum.horizon, sum.lambda < sumAt sum.terms x) ∧ sumAt sum.terms sum.horizon ≤ sum.lambda

/-- The sum of the numbers that are written in unary. Only `x*` is binary. -/
def PeriodicSum.size (sum : PeriodicSum) : Nat :=
  sum.tau + sum.lambda.natAbs + (sum.terms.map (·.period)).sum

namespace PeriodicSum

/-- The prime of a literal's variable. A number makes the variable true if it is 1 modulo this
prime, and false if it is 0. -/
def primeOf (literal : Int) : Nat := oddPrime (literal.natAbs - 1)

/-- The number `x` gives each variable of the clause a value, and one of its literals is true. -/
def Satisfies (x : Nat) (clause : List Int) : Prop :=
  (∀ literal ∈ clause, x % primeOf literal ≤ 1) ∧
    ∃ literal ∈ clause, x % primeOf literal = if 0 < literal then 1 else 0
deriving Decidable

/-- The product of a clause's primes. A variable that is repeated counts once. -/
def clausePeriod (clause : List Int) : Nat := (clause.map primeOf).foldr Nat.lcm 1

/-- A term for each assignment to the clause's variables that satisfies it: the paper's seven
functions. They are found by one pass over the period, which is a product of three small primes. -/
def clauseTerms (clause : List Int) : List Term :=
  ((List.range (clausePeriod clause)).filter (Satisfies · clause)).map (⟨clausePeriod clause, ·, 1⟩)

/-- The paper's `hᵢ`. -/
def primeTerm (i : Nat) : Term := ⟨oddPrime i, oddPrime i - 1, -1⟩

/-- The paper's construction, for a formula that has a clause. -/
def ofClauses (formula : Formula) : PeriodicSum where
  terms := formula.clauses.flatMap clauseTerms ++ (List.range formula.variables).map primeTerm
  tau := formula.clauses.length
  lambda := -formula.variables
  horizon := primeProduct formula.variables - 1

end PeriodicSum

/-- The reduction. The problem asks for `τ > 0`, so a formula with no clause becomes a tautology. -/
def Formula.toPeriodicSum (formula : Formula) : PeriodicSum :=
  .ofClauses (if formula.clauses = [] then ⟨1, [[1, -1, 1]]⟩ else formula)

/-- The hardness in Theorem 3.3: `toPeriodicSum` makes a restricted instance with the same answer.
Its unary numbers are polynomial, and `x*` has polynomially many bits. -/
def Statement.theorem_3_3 : Prop :=
  ∀ formula : Formula, formula.ThreeCNF →
    formula.toPeriodicSum.Restricted ∧ (formula.toPeriodicSum.Reaches ↔ formula.Satisfiable) ∧
    formula.toPeriodicSum.size ≤ 256 * (formula.size + 3) ^ 13 ∧
    formula.toPeriodicSum.horizon < 2 ^ (2 * (formula.size + 3) ^ 3)

end Tgingtli
