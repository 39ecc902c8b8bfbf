import Tgingtli.Layouts.Removal
import Tgingtli.Results.Perfect3
import Tgingtli.Statement.Lemmas

/-!
# Theorem 4.6, Lemmas 4.7 to 4.9, and the real game

The statements are in `Statement.lean` and `Statement/Lemmas.lean`.
-/
namespace Tgingtli

theorem theorem_4_6 : Statement.theorem_4_6 := fun _ colors =>
  ⟨conditions_of_perfect colors, perfect3_verified.solvable .conditions perfect3_conditions colors⟩

instance (board : Board) : Decidable board.Minimal := by
  unfold Board.Minimal; split <;> infer_instance

theorem lemma_4_7 : Statement.lemma_4_7 := fun board colors _ conditions =>
  (theorem_4_6 board colors).2 conditions

theorem lemma_4_8 : Statement.lemma_4_8 := fun _ _ c colors precedes solvable =>
  solvable_survivesGrowth c .perfect precedes.growsInto colors solvable

theorem lemma_4_9 : Statement.lemma_4_9 := by
  intro large colors larger conditions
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

theorem real_game : Statement.real_game := by
  intro board colors size central apart
  have alone {s t} (hs : s ∈ board.sinks) (ht : t ∈ board.sinks) (ne : s ≠ t) : ¬ Adjacent s t := by
    rintro ⟨_ | _, rfl⟩ <;> simpa [Cell.next] using apart _ hs _ ht ne
  refine (theorem_4_6 board colors).2 ⟨fun s mem side => ?_, fun s hs t ht u hu st _ tu => ?_, ?_⟩
  · have := central s mem
    cases side <;> simp only [Board.margin] <;> omega
  · simp [Unsolvable, alone hs ht st, alone ht hu tu]
  · unfold Condition3
    split <;> simp [Board.AtLeast, size]

end Tgingtli
