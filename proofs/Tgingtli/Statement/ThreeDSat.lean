import Tgingtli.Statement.Formula

/-!
# Lemma 2.1: from 3SAT to 3DSAT

To be held against the proof of Lemma 2.1. Red, green and blue are the colors 0, 1 and 2.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- With these colors of the variables, each clause has a red, a green and a blue one, in that
order. -/
def Formula.Trichromatic (formula : Formula) (color : Nat → Nat) : Prop :=
  ∀ clause ∈ formula.clauses, clause.map (color ·.natAbs) = [0, 1, 2]

namespace ThreeDSat

/-- A literal's copy in a color. The copies of variable `k` are `3k-2`, `3k-1` and `3k`. -/
def copy (color : Nat) (literal : Int) : Int :=
  if 0 < literal then 3 * literal - 2 + color else 3 * literal + 2 - color

/-- The color of a copy. -/
def colorOf (copy : Nat) : Nat := (copy + 2) % 3

/-- The paper's six clauses, two for each of `x → y`, `y → z` and `z → x`. -/
def allEqual (x y z : Int) : List (List Int) :=
  [[-x, y, z], [-x, y, -z], [x, -y, z], [-x, -y, z], [x, y, -z], [x, -y, -z]]

end ThreeDSat

open ThreeDSat in
/-- Each variable gets three equal copies. Each clause takes its first literal in red, its second in
green and its third in blue. -/
def Formula.to3DSAT (formula : Formula) : Formula where
  variables := 3 * formula.variables
  clauses :=
    (List.range' 1 formula.variables).flatMap
        (fun k : Nat => allEqual (copy 0 k) (copy 1 k) (copy 2 k))
      ++ formula.clauses.map (·.mapIdx copy)

/-- The hardness in Lemma 2.1: `to3DSAT` makes an instance of 3DSAT with the same answer, and of
linear size. -/
def Statement.lemma_2_1 : Prop :=
  ∀ formula : Formula, formula.ThreeCNF →
    formula.to3DSAT.ThreeCNF ∧ formula.to3DSAT.Trichromatic ThreeDSat.colorOf ∧
    (formula.to3DSAT.Satisfiable ↔ formula.Satisfiable) ∧ formula.to3DSAT.size ≤ 9 * formula.size

end Tgingtli
