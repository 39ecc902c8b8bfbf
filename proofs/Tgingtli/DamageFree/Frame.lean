import Tgingtli.DamageFree.Aiming
import Tgingtli.DamageFree.Square

/-!
# A damage-free layout within the margins, for five colors or more

With `k + 1` colors, the outer `k` rows and columns hold no sink. Their four corners together are
the square of `Square.lean`. Each end of a middle line has `k` cells, for all colors but one: that
of the nearest sink, or in a line with no sink, a different one at each end.
-/
namespace Tgingtli.Frame

variable {board : Board} {k size color : Nat} {line : Int}

/-- The row or column is among the first or the last `k`. -/
abbrev Outer (k size : Nat) (line : Int) : Prop := line < k ∨ size - k ≤ line

/-- Its number in the square. -/
def fold (k size : Nat) (line : Int) : Nat := (if line < k then line else line - size + 2 * k).toNat

private theorem unfolded (wide : 2 * k ≤ size) {x : Nat} (small : x < 2 * k) :
    ∃ line : Int, 0 ≤ line ∧ line < size ∧ Outer k size line ∧ fold k size line = x :=
  ⟨if x < k then x else x + size - 2 * k, by grind [fold]⟩

/-- The colors in order, without one. -/
def skip (omitted : Nat) (depth : Int) : Nat :=
    if depth < omitted then depth.toNat else depth.toNat + 1

/-- The color of a cell. `omitted` names the color that is left out at each boundary edge. -/
def paint (board : Board) (k : Nat) (omitted : Cell → Direction → Nat) : Cell → Option Nat
  | (row, column) =>
    if Outer k board.height row ∧ Outer k board.width column then
      Square.paint k (fold k board.height row) (fold k board.width column)
    else if row < k then skip (omitted (-1, column) .down) row
    else if column < k then skip (omitted (row, -1) .right) column
    else if board.height - k ≤ row then
      skip (omitted (board.height, column) .up) (board.height - 1 - row)
    else if board.width - k ≤ column then
      skip (omitted (row, board.width) .left) (board.width - 1 - column)
    else none

/-- What the construction needs of the board. -/
structure Roomy (board : Board) (k : Nat) : Prop where
  many : 4 ≤ k
  high : 2 * k < board.height
  wide : 2 * k < board.width
  inner : ∀ sink ∈ board.sinks, ¬ Outer k board.height sink.1 ∧ ¬ Outer k board.width sink.2

variable (roomy : Roomy board k) {omitted : Cell → Direction → Nat}
include roomy

/-- An outer row has every color in its corners. -/
theorem in_row (_ : line < board.height) (outer : Outer k board.height line) (known : color ≤ k) :
    ∃ column : Int, 0 ≤ column ∧ column < board.width ∧ Outer k board.width column ∧
      paint board k omitted (line, column) = some color := by
  have := roomy.many
  obtain ⟨y, small, has⟩ :=
    Square.every_color (x := fold k board.height line) roomy.many (by grind [fold]) known
  obtain ⟨column, low, high, too, rfl⟩ := unfolded (Nat.le_of_lt roomy.wide) small
  exact ⟨column, low, high, too, by rw [paint, if_pos ⟨outer, too⟩, has]⟩

theorem in_column (_ : line < board.width) (outer : Outer k board.width line) (known : color ≤ k) :
    ∃ row : Int, 0 ≤ row ∧ row < board.height ∧ Outer k board.height row ∧
      paint board k omitted (row, line) = some color := by
  have := roomy.many
  obtain ⟨x, small, has⟩ :=
    Square.every_color (x := fold k board.width line) roomy.many (by grind [fold]) known
  obtain ⟨row, low, high, too, rfl⟩ := unfolded (Nat.le_of_lt roomy.high) small
  exact ⟨row, low, high, too, by rw [paint, if_pos ⟨too, outer⟩, Square.symmetric, has]⟩

/-- No sink stands in the way along an outer line. -/
theorem aims_along {start target : Cell} {way : Direction} (faces : start.Faces way target)
    (inside : board.Inside target) (own : paint board k omitted target = some color)
    (outer : start.1 = target.1 ∧ Outer k board.height start.1 ∨
      start.2 = target.2 ∧ Outer k board.width start.2) :
    board.Aims (paint board k omitted) color start way := by
  refine ⟨target, faces, inside, .inr ⟨own, fun sink => ?_⟩, fun other sink => ?_⟩
    <;> have := roomy.inner _ sink
  · omega
  · cases way <;> simp only [Cell.Faces] <;> omega

theorem cells_aim (cell : Cell) (color : Nat) (inside : board.Inside cell)
    (own : paint board k omitted cell = some color) :
    ∃ way, board.Aims (paint board k omitted) color cell way := by
  obtain ⟨row, column⟩ := cell
  have ⟨many, high, wide, _⟩ := roomy
  simp only [Board.Inside] at inside
  have across (other : Int) (_ : 0 ≤ other) (_ : other < board.width) (_ : other ≠ column)
      (outer : Outer k board.height row) (same : paint board k omitted (row, other) = some color) :
      ∃ way, board.Aims (paint board k omitted) color (row, column) way :=
    ⟨if other < column then .left else .right, aims_along roomy (target := (row, other))
      (by split <;> exact ⟨rfl, by omega⟩) (by simp only [Board.Inside]; omega) same
      (.inl ⟨rfl, outer⟩)⟩
  have along (other : Int) (_ : 0 ≤ other) (_ : other < board.height) (_ : other ≠ row)
      (outer : Outer k board.width column)
        (same : paint board k omitted (other, column) = some color) :
      ∃ way, board.Aims (paint board k omitted) color (row, column) way :=
    ⟨if other < row then .up else .down, aims_along roomy (target := (other, column))
      (by split <;> exact ⟨rfl, by omega⟩) (by simp only [Board.Inside]; omega) same
      (.inr ⟨rfl, outer⟩)⟩
  by_cases corner : Outer k board.height row ∧ Outer k board.width column
  · rw [paint, if_pos corner] at own
    rcases Square.partner (x := fold k board.height row) (y := fold k board.width column) many
      (by unfold fold; omega) (by unfold fold; omega) with
        ⟨_, small, differs, same⟩ | ⟨_, small, differs, same⟩
    · obtain ⟨other, low, high, too, rfl⟩ := unfolded (Nat.le_of_lt wide) small
      exact across other low high (mt (congrArg _) differs) corner.1 (by
        rwa [paint, if_pos ⟨corner.1, too⟩, same])
    · obtain ⟨other, low, high, too, rfl⟩ := unfolded (Nat.le_of_lt high) small
      exact along other low high (mt (congrArg _) differs) corner.2 (by
        rwa [paint, if_pos ⟨too, corner.2⟩, same])
  rw [paint, if_neg corner] at own
  obtain ⟨known, outer | outer⟩ : color ≤ k ∧
    (Outer k board.height row ∨ Outer k board.width column) := by
    clear across along; unfold skip at own; grind
  · obtain ⟨other, low, high, too, same⟩ := in_row (omitted := omitted) roomy inside.2.1 outer known
    exact across other low high (by omega) outer same
  · obtain ⟨other, low, high, too, same⟩ :=
    in_column (omitted := omitted) roomy inside.2.2.2 outer known
    exact along other low high (by omega) outer same

end Tgingtli.Frame
