import Tgingtli.Characterization.Cover
import Tgingtli.NoLayout.Stretch

/-! The members of a family are its first board with some lines repeated. -/
namespace Tgingtli

/-- The first line of each unbounded gap. -/
def looseLines : List Bound → List Nat
  | [] => []
  | bound :: bounds =>
    (bif bound.unbounded then [0] else []) ++ (looseLines bounds).map (bound.length + 1 + ·)

/-- Each of the lines, so many times. -/
def repeated (times : Nat) (lines : List Nat) : List Nat := lines.flatMap (List.replicate times)

/-- The unbounded gaps start on the board, in lines with no sink and no marked cell. -/
def Shape.Avoids (family : Shape Bound) (marked : List Cell) : Prop :=
  let board := family.member 0
  (∀ k ∈ looseLines family.rows, k < board.height ∧ ∀ cell ∈ board.sinks ++ marked, cell.1 ≠ k) ∧
    ∀ k ∈ looseLines family.columns, k < board.width ∧ ∀ cell ∈ board.sinks ++ marked, cell.2 ≠ k

instance (family : Shape Bound) (marked : List Cell) : Decidable (family.Avoids marked) :=
  inferInstanceAs (Decidable (_ ∧ _))

theorem countP_repeated (p : Nat → Bool) (times : Nat) (lines : List Nat) :
    (repeated times lines).countP p = times * lines.countP p := by
  induction lines <;> grind [repeated, List.countP_replicate]

theorem mem_repeated {k times : Nat} {lines : List Nat} (mem : k ∈ repeated times lines) :
    k ∈ lines := by
  grind [repeated]

private theorem line_stretched (bounds : List Bound) (extra i : Nat) :
    line (bounds.map (Bound.stretched extra)) i = line (bounds.map (Bound.stretched 0)) i +
      extra * (looseLines bounds).countP (· ≤ line (bounds.map (Bound.stretched 0)) i) := by
  induction bounds generalizing i with
  | nil => simp [looseLines]
  | cons bound bounds ih =>
    obtain ⟨length, unbounded⟩ := bound
    have beyond (k : Nat) : ¬ length + 1 + k ≤ length := by omega
    cases i <;> cases unbounded <;>
      simp [looseLines, line, Bound.stretched, Function.comp_def, beyond, ih, Nat.mul_add] <;> omega

theorem stretchLine_end {lines : List Nat} {size : Nat} (within : ∀ k ∈ lines, k ≤ size) :
    stretchLine lines size = (size + lines.length : Nat) := by
  rw [stretchLine, List.countP_eq_length.2 (by simpa using within), Int.natCast_add]

theorem Shape.member_eq_stretch {family : Shape Bound} {marked : List Cell}
    (avoids : family.Avoids marked) (extra : Nat) :
    family.member extra = (family.member 0).stretch
      (repeated extra (looseLines family.rows)) (repeated extra (looseLines family.columns)) := by
  have moved (bounds : List Bound) (i : Nat) : line (bounds.map (Bound.stretched extra)) i =
      stretchLine (repeated extra (looseLines bounds)) (line (bounds.map (Bound.stretched 0)) i) := by
    simp [line_stretched bounds extra, stretchLine, countP_repeated]
  simp only [member, board, map, Board.stretch, Board.mk.injEq, List.map_map, List.map_inj_left]
  refine ⟨Int.ofNat_inj.1 ?_, Int.ofNat_inj.1 ?_, fun _ _ => by simp [moved, Cell.stretch]⟩
  · exact (moved ..).trans (stretchLine_end fun k m => Nat.le_of_lt (avoids.1 k (mem_repeated m)).1)
  · exact (moved ..).trans (stretchLine_end fun k m => Nat.le_of_lt (avoids.2 k (mem_repeated m)).1)

/-- What holds of a family's first board, and survives stretching, holds of all its members. -/
theorem Stretchable.member {P : Board → List Cell → Prop} (stretchable : Stretchable P)
    {family : Shape Bound} {marked : List Cell} (holds : P (family.member 0) marked)
    (avoids : family.Avoids marked) (extra : Nat) : ∃ marked, P (family.member extra) marked :=
  Shape.member_eq_stretch avoids extra ▸ ⟨_, stretchable.stretch holds
    (fun k mem => avoids.1 k (mem_repeated mem)) fun k mem => avoids.2 k (mem_repeated mem)⟩

end Tgingtli
