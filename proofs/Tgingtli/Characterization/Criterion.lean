import Tgingtli.Counts.Shortages
import Tgingtli.Layouts.Conditions
import Tgingtli.Layouts.Decidable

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

/-- The count of margins, as a criterion. -/
def Criterion.margins (c : Nat) : Criterion c where
  Holds := Board.WideMargins
  survives := wideMargins_survivesGrowth c
  refutes family := (family.member 0).marginShortages.any (family.Avoids ·)
  sound refutes extra := by
    obtain ⟨_, short, avoids⟩ := List.any_eq_true.1 refutes
    obtain ⟨_, narrow⟩ :=
      narrow_stretchable.member (Board.narrow_of_mem short) (of_decide_eq_true avoids) extra
    exact narrow.not_wideMargins

/-- The three counts, as a criterion. -/
def Criterion.counts (c : Nat) : Criterion c where
  Holds := Board.PassesCounts
  survives := passesCounts_survivesGrowth c
  -- Room is by far the dearest, and compiled code would build all of `shortages`.
  refutes family :=
    let board := family.member 0
    board.marginShortages.any (family.Avoids ·) ||
      (board.areaShortages.any (family.Avoids ·) || board.roomShortages.any (family.Avoids ·))
  sound refutes extra := by
    simp only [← List.any_append] at refutes
    obtain ⟨_, short, avoids⟩ := List.any_eq_true.1 refutes
    obtain ⟨_, lacks⟩ :=
      lacks_stretchable.member (Board.lacks_of_mem short) (of_decide_eq_true avoids) extra
    exact lacks.not_passes

end Tgingtli
