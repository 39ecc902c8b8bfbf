import Tgingtli.Conditions
import Tgingtli.Decidable

/-! From a list of boards to a statement: a condition that fails on every family is sufficient. -/
namespace Tgingtli

/-- A condition on boards of `c` colors, with a test that it fails on a whole family. -/
structure Criterion (c : Nat) where
  Holds : Board → Prop
  survives : SurvivesGrowth c Holds
  refutes : Shape Bound → Bool
  sound {family} : refutes family → ∀ extra, ¬ Holds (family.member extra)

/-- The three conditions of Theorem 4.6. -/
def Criterion.conditions : Criterion 3 where
  Holds := Conditions
  survives := conditions_survivesGrowth
  refutes family :=
    let board := family.member (far + 1)
    family.Avoids [] && !decide (Condition1 board ∧ Condition3 board ∧ Condition2 board)
  sound refutes extra holds := by
    simp only [Bool.and_eq_true, decide_eq_true_eq, Bool.not_eq_true', decide_eq_false_iff_not]
      at refutes
    obtain ⟨one, two, three⟩ := holds.member refutes.1
    exact refutes.2 ⟨one, three, two⟩

end Tgingtli
