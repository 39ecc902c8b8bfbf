import Tgingtli.Statement.Goal

/-! # The boards of the real game, and when two of them count as one -/
set_option linter.missingDocs true

namespace Tgingtli

/-- The real game can deal the board. It is 12 × 12, and its three sinks lie in rows and columns
2 to 9, no two in one line. -/
def Board.Dealt (board : Board) : Prop :=
  board.height = 12 ∧ board.width = 12 ∧ board.sinks.length = 3 ∧
    (∀ s ∈ board.sinks, 2 ≤ s.1 ∧ s.1 ≤ 9 ∧ 2 ≤ s.2 ∧ s.2 ≤ 9) ∧
    board.sinks.Pairwise fun s t => s.1 ≠ t.1 ∧ s.2 ≠ t.2
deriving Decidable

/-- The sinks lie on the same cells, whatever their colors. -/
def Board.SameSinks (one other : Board) : Prop := one.sinks.Perm other.sinks

/-- The board's four rotations, each also upside down. -/
def Board.images (board : Board) : List Board :=
  let rotate (board : Board) := board.transpose.flip
  [board, rotate board, rotate (rotate board), rotate (rotate (rotate board))].flatMap fun image =>
    [image, image.flip]

/-- A rotation or reflection of one board has its sinks on the cells of the other's. -/
def Board.Congruent (one other : Board) : Prop := ∃ image ∈ one.images, image.SameSinks other

end Tgingtli
