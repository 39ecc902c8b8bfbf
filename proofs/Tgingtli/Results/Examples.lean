import Tgingtli.Layouts.Bitboard
import Tgingtli.Layouts.Decidable
import Tgingtli.NoLayout.Sight

/-!
# `Statement.lean` means what it should

Three layouts for two colors: one that is perfect, one in which a packet loops, and one that does
damage. Then, for each condition of Theorem 4.6, a board that fails it alone.
-/
namespace Tgingtli.Examples

/-- A layout meets a goal if its packed form does, and has the same arrows. -/
private theorem meets (goal : Goal) {board : Board} {layout : Layout}
    (checked : let packed := Bitboard.Arrows.pack board layout
      packed.check goal board ∧ (∀ sink ∈ board.sinks, board.Inside sink) ∧
        ∀ cell ∈ board.freeCells, layout cell = packed.layout board cell)
    (packet : Packet) (enters : board.Enters packet) : goal.Allows board layout packet := by
  have same : Imitates board layout board ((Bitboard.Arrows.pack board layout).layout board) id :=
    ⟨id, fun _ => .arrives, id, fun _ free => .inl <| by
      simp only [id, Packet.step] at free ⊢
      rw [checked.2.2 _ (Board.mem_freeCells.2 free)]⟩
  have allowed := Bitboard.Arrows.sound checked.1 checked.2.1 packet enters
  cases goal with
  | perfect => exact same.delivered enters.1 allowed
  | damageFree => exact mt (same.damages enters.1) allowed

/-- The first color. -/
abbrev red := 0
/-- The second color. -/
abbrev green := 1

/-- A layout, drawn row by row. -/
def draw (rows : List (List (Option Arrow))) : Layout := fun (row, column) =>
  rows[row.toNat]?.bind (·[column.toNat]?) |>.join

/-- A red arrow. -/
def r (direction : Direction) : Option Arrow := some ⟨red, direction⟩
/-- A green arrow. -/
def g (direction : Direction) : Option Arrow := some ⟨green, direction⟩

/-- The red sink is at (1, 1), and the green one beside it. -/
def board (height width : Nat) : Board := ⟨height, width, [(1, 1), (1, 2)]⟩

open Direction

/-- A perfect layout. -/
def delivering := draw [
  [g down,  g left,  r right, r down,  g left],
  [g down,  none,    none,    g left,  r down],
  [r right, r up,    r left,  g up,    r left],
  [g right, g right, g up,    r right, r up]]

theorem delivering_is_perfect : Perfect (board 4 5) delivering :=
  meets .perfect (by decide +kernel)

/-- A layout that is damage-free, but not perfect. -/
def looping := draw [
  [r right, g right, r left,  g left],
  [g down,  none,    none,    r down],
  [g right, g left,  r right, r left]]

theorem looping_is_damage_free : DamageFree (board 3 4) looping :=
  meets .damageFree (by decide +kernel)

/-- A red packet that enters at the top left goes to and fro between two red arrows. -/
theorem looping_is_not_perfect : ¬ Perfect (board 3 4) looping := fun perfect => by
  let path : List Packet := [⟨red, (0, 0), down⟩, ⟨red, (0, 1), right⟩, ⟨red, (0, 2), right⟩,
    ⟨red, (0, 1), left⟩, ⟨red, (0, 0), left⟩]
  have goesOn : ∀ p ∈ path, (board 3 4).sinks[p.color]? ≠ p.cell ∧ p.step looping ∈ path := by decide
  have never {p} (delivered : Delivered (board 3 4) looping p) : p ∉ path := by
    induction delivered with
    | arrives sink => exact fun mem => (goesOn _ mem).1 sink
    | moves _ _ later => exact fun mem => later (goesOn _ mem).2
  exact never (perfect ⟨red, (0, 0), down⟩ ⟨by decide, by decide, (-1, 0), by decide⟩) (by decide)

/-- The perfect layout, but for the color of the arrow above the green sink. -/
def spoiled : Layout := fun cell => if cell = (0, 2) then g right else delivering cell

/-- A red packet from above ignores that arrow, and falls into the green sink. -/
theorem spoiled_does_damage : ¬ DamageFree (board 4 5) spoiled := fun harmless =>
  harmless ⟨red, (0, 2), down⟩ ⟨by decide, by decide, (-1, 2), by decide⟩
    (.moves (by decide) (.strays (by decide) (by decide)))

/-- On a wider board, a red packet from above runs down the last column and off the board. -/
theorem delivering_is_too_narrow : ¬ DamageFree (board 4 6) delivering := fun harmless =>
  harmless ⟨red, (0, 5), down⟩ ⟨by decide, by decide, (-1, 5), by decide⟩ <| by
    iterate 4 refine .moves (by decide) ?_
    exact .strays (by decide) (by decide)

/-- Which of the three conditions hold. -/
def conditions (board : Board) : List Bool := [Condition1 board, Condition2 board, Condition3 board]

example : conditions ⟨7, 8, [(2, 2), (3, 3), (4, 4)]⟩ = [true, true, true] := by decide +kernel
example : conditions ⟨7, 8, [(1, 2), (3, 3), (4, 4)]⟩ = [false, true, true] := by decide +kernel
example : conditions ⟨7, 8, [(2, 2), (2, 3), (3, 2)]⟩ = [true, false, true] := by decide +kernel
example : conditions ⟨7, 7, [(2, 2), (3, 3), (4, 4)]⟩ = [true, true, false] := by decide +kernel

end Tgingtli.Examples
