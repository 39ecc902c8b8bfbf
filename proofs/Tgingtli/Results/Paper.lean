import Tgingtli.Removal
import Tgingtli.Results.Perfect3

/-!
# Theorem 4.6, Lemmas 4.7 to 4.9, and the real game

The words are those of `Statement.lean`, with `Precedes` (the paper's `⋖`) from `Goal.lean`. What
follows `:=` in a theorem is its proof, which the kernel has checked and nobody need read.
-/
namespace Tgingtli

/-- A board with three sinks has a perfect layout if and only if the three conditions hold. -/
theorem theorem_4_6 : Theorem46 := fun _ colors =>
  ⟨conditions_of_perfect colors, perfect3_verified.solvable .conditions perfect3_conditions colors⟩

/-- The size is `m × n`, either way round. -/
abbrev Board.Exactly (board : Board) (m n : Nat) : Prop :=
  board.height = m ∧ board.width = n ∨ board.height = n ∧ board.width = m

/-- The board has one of the least sizes for its type, as in `Condition3`. -/
def Board.Minimal (board : Board) : Prop :=
  match board.sinkRows, board.sinkColumns with
  | 3, 3 => board.Exactly 7 8
  | 2, 3 | 3, 2 => board.Exactly 7 8 ∨ board.Exactly 6 9
  | 2, 2 => board.Exactly 7 7 ∨ board.Exactly 6 9
  | _, _ => board.Exactly 7 7 ∨ board.Exactly 6 9 ∨ board.Exactly 5 11

instance (board : Board) : Decidable board.Minimal := by
  unfold Board.Minimal; split <;> infer_instance

/-- All minimal boards that meet the three conditions have a perfect layout. -/
theorem lemma_4_7 (board : Board) (colors : board.HasColors 3) (_ : board.Minimal)
    (conditions : Condition1 board ∧ Condition2 board ∧ Condition3 board) :
    ∃ layout, Perfect board layout :=
  (theorem_4_6 board colors).2 conditions

/-- A perfect layout survives a new empty row or column, for any number of colors. -/
theorem lemma_4_8 (small large : Board) (c : Nat) (colors : small.HasColors c)
    (precedes : small.Precedes large) (solvable : ∃ layout, Perfect small layout) :
    ∃ layout, Perfect large layout :=
  solvable_survivesGrowth c .perfect precedes.growsInto colors solvable

/-- A board that meets the three conditions and is not minimal has an empty row or column without
which it still meets them. -/
theorem lemma_4_9 (large : Board) (colors : large.HasColors 3) (larger : ¬ large.Minimal)
    (conditions : Condition1 large ∧ Condition2 large ∧ Condition3 large) :
    ∃ small : Board, small.Precedes large ∧ small.HasColors 3 ∧
      Condition1 small ∧ Condition2 small ∧ Condition3 small := by
  have minimal : ∀ evidence ∈ perfect3, ∀ shape ∈ evidence.chapter.minimal, shape.board.Minimal := by
    decide +kernel
  obtain ⟨_, mem, shape, listed, grows, solvable⟩ :=
    perfect3_verified.above_minimal .conditions perfect3_conditions colors conditions
  have colors := grows.hasColors.1 colors
  rcases grows.last_step colors with size | ⟨small, grows, precedes⟩
  · have type := grows.sameType
    have minimal := minimal _ mem _ listed
    have same (m n) : large.Exactly m n ↔ shape.board.Exactly m n := by grind [Board.SameSize]
    simp only [Board.Minimal, Board.SameType, same] at larger minimal type
    split at larger <;> split at minimal <;> grind only
  · exact ⟨small, precedes, grows.hasColors.2 colors,
      conditions_survivesGrowth grows colors (conditions_of_perfect colors solvable)⟩

/-- Every board of the real game has a perfect layout. It is 12 × 12, and its three sinks lie in
rows and columns 2 to 9, no two in one line. -/
theorem real_game (board : Board) (colors : board.HasColors 3)
    (size : board.height = 12 ∧ board.width = 12)
    (central : ∀ s ∈ board.sinks, 2 ≤ s.1 ∧ s.1 ≤ 9 ∧ 2 ≤ s.2 ∧ s.2 ≤ 9)
    (apart : ∀ s ∈ board.sinks, ∀ t ∈ board.sinks, s ≠ t → s.1 ≠ t.1 ∧ s.2 ≠ t.2) :
    ∃ layout, Perfect board layout := by
  have alone {s t} (hs : s ∈ board.sinks) (ht : t ∈ board.sinks) (ne : s ≠ t) : ¬ Adjacent s t := by
    rintro ⟨_ | _, rfl⟩ <;> simpa [Cell.next] using apart _ hs _ ht ne
  refine (theorem_4_6 board colors).2 ⟨fun s mem side => ?_, fun s hs t ht u hu st _ tu => ?_, ?_⟩
  · have := central s mem
    cases side <;> simp only [Board.margin] <;> omega
  · simp [Unsolvable, alone hs ht st, alone ht hu tu]
  · unfold Condition3
    split <;> simp [Board.AtLeast, size]

end Tgingtli
