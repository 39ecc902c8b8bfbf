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

/-- A board that meets the criterion is in no family, so it is above a minimal board. -/
theorem Criterion.above_minimal {c : Nat} (criterion : Criterion c) {chapter : Chapter}
    {board : Board} (decides : chapter.Decides board)
    (refuted : chapter.families.all criterion.refutes) (colors : board.HasColors c)
    (holds : criterion.Holds board) : ∃ shape ∈ chapter.minimal, shape.board.GrowsInto board :=
  decides.resolve_right fun ⟨family, mem, extra, grows⟩ =>
    criterion.sound (List.all_eq_true.1 refuted family mem) extra
      (criterion.survives grows colors holds)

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
