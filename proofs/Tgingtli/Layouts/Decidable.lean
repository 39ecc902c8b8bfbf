import Tgingtli.Statement

/-! The words of `Statement.lean` that can be computed. Each instance only unfolds a definition. -/
namespace Tgingtli

variable (board : Board) (s t u : Cell) (c m n : Nat) (P : Direction → Prop) [DecidablePred P]

instance decidableForallDirection : Decidable (∀ direction, P direction) :=
  decidable_of_iff (P .up ∧ P .down ∧ P .left ∧ P .right)
    ⟨fun _ direction => by cases direction <;> simp [*], fun all => by simp [all]⟩

instance decidableExistsDirection : Decidable (∃ direction, P direction) :=
  decidable_of_iff (¬ ∀ direction, ¬ P direction) (by simp)

instance : Decidable (board.HasColors c) := by unfold Board.HasColors; infer_instance
instance : Decidable (board.AtLeast m n) := by unfold Board.AtLeast; infer_instance
instance : Decidable (Adjacent s t) := by unfold Adjacent; infer_instance

set_option synthInstance.maxSize 512 in
instance : Decidable (Unsolvable board s t u) := by unfold Unsolvable; dsimp only; infer_instance

instance : Decidable (Condition1 board) := by unfold Condition1; infer_instance
instance : Decidable (Condition2 board) := by unfold Condition2; infer_instance

instance : Decidable (Condition3 board) := by unfold Condition3; split <;> infer_instance

end Tgingtli
