import Tgingtli.Statement.Counts
import Tgingtli.Statement.Goal

/-!
# Lemmas 4.2 to 4.5 and 4.7 to 4.9, and the real game

To be held against sections 4.2 and 4.3 of the paper. `Counts.lean` defines `freeCells` and `Faces`,
and `Goal.lean` defines `Precedes`, the paper's `⋖`.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- With fewer than `c - 1` blank cells between a sink and a boundary, no layout is perfect. -/
def Statement.lemma_4_2 : Prop :=
  ∀ (board : Board) (c : Nat), board.HasColors c → ∀ sink ∈ board.sinks, ∀ side,
    board.freeCells.countP (sink.Faces side ·) < c - 1 → ¬ ∃ layout, Perfect board layout

/-- A board with three sinks in one of the four configurations has no perfect layout. -/
def Statement.lemma_4_3 : Prop :=
  ∀ board : Board, board.HasColors 3 → ¬ Condition2 board → ¬ ∃ layout, Perfect board layout

/-- With a perfect layout, `c (m + n) + (c - 2) (p + q) ≤ m n - c`, in the integers. -/
def Statement.lemma_4_4 : Prop :=
  ∀ (board : Board) (c : Nat), board.HasColors c → (∃ layout, Perfect board layout) →
    (c : Int) * (board.height + board.width) + (c - 2) * (board.sinkRows + board.sinkColumns)
      ≤ board.height * board.width - c

/-- A board with three sinks and a perfect layout has one of the sizes of its type. -/
def Statement.lemma_4_5 : Prop :=
  ∀ board : Board, board.HasColors 3 → (∃ layout, Perfect board layout) → Condition3 board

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

/-- All minimal boards that meet the three conditions have a perfect layout. -/
def Statement.lemma_4_7 : Prop :=
  ∀ board : Board, board.HasColors 3 → board.Minimal →
    Condition1 board ∧ Condition2 board ∧ Condition3 board → ∃ layout, Perfect board layout

/-- A perfect layout survives a new empty row or column, for any number of colors. -/
def Statement.lemma_4_8 : Prop :=
  ∀ (small large : Board) (c : Nat), small.HasColors c → small.Precedes large →
    (∃ layout, Perfect small layout) → ∃ layout, Perfect large layout

/-- A board that meets the three conditions and is not minimal has an empty row or column without
which it still meets them. -/
def Statement.lemma_4_9 : Prop :=
  ∀ large : Board, large.HasColors 3 → ¬ large.Minimal →
    Condition1 large ∧ Condition2 large ∧ Condition3 large →
    ∃ small : Board, small.Precedes large ∧ small.HasColors 3 ∧
      Condition1 small ∧ Condition2 small ∧ Condition3 small

/-- Every board of the real game has a perfect layout. It is 12 × 12, and its three sinks lie in
rows and columns 2 to 9, no two in one line. -/
def Statement.real_game : Prop :=
  ∀ board : Board, board.HasColors 3 → board.height = 12 ∧ board.width = 12 →
    (∀ s ∈ board.sinks, 2 ≤ s.1 ∧ s.1 ≤ 9 ∧ 2 ≤ s.2 ∧ s.2 ≤ 9) →
    (∀ s ∈ board.sinks, ∀ t ∈ board.sinks, s ≠ t → s.1 ≠ t.1 ∧ s.2 ≠ t.2) →
    ∃ layout, Perfect board layout

end Tgingtli
