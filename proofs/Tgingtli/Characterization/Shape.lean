import Tgingtli.Layouts.Growth

/-!
# Patterns and gaps

A board is a *pattern*, its sinks with all sink-free lines taken out, and *gaps*, the lengths of its
runs of sink-free rows and columns. Here: longer gaps are growth, and reversed gaps are reflection.
-/
namespace Tgingtli

/-- A board with every sink-free line taken out. -/
structure Pattern where
  height : Nat
  width : Nat
  sinks : List (Nat × Nat)

/-- A pattern with an `α` for each gap: before its first line, between two, and after its last. -/
structure Shape (α : Type) where
  pattern : Pattern
  rows : List α
  columns : List α

/-- The number on the board of the pattern's line `i`. The line after the last is the boundary. -/
def line : (gaps : List Nat) → (i : Nat) → Nat
  | [], i => i
  | gap :: _, 0 => gap
  | gap :: gaps, i + 1 => gap + 1 + line gaps i

/-- Equally many gaps, and none is longer. -/
def below : List Nat → List Nat → Bool
  | [], [] => true
  | x :: xs, y :: ys => x.ble y && below xs ys
  | _, _ => false

namespace Pattern

/-- The pattern upside down. -/
def flip (pattern : Pattern) : Pattern :=
  { pattern with sinks := pattern.sinks.map fun (row, column) => (pattern.height - 1 - row, column) }

/-- The pattern with rows and columns exchanged. -/
def transpose (pattern : Pattern) : Pattern :=
  ⟨pattern.width, pattern.height, pattern.sinks.map Prod.swap⟩

/-- The same but for the colors. -/
def same (one other : Pattern) : Bool :=
  one.height.beq other.height && one.width.beq other.width && one.sinks.isPerm other.sinks

theorem same_iff {one other : Pattern} : one.same other ↔
    one.height = other.height ∧ one.width = other.width ∧ one.sinks.Perm other.sinks := by
  simp [same, List.isPerm_iff, and_assoc]

end Pattern

/-- What two reflections make of `x`: all eight images, if they are a flip and a transposition. -/
def orbit {α : Type} (flip transpose : α → α) (x : α) : List α :=
  let quarter (x : α) := transpose (flip x)
  [x, quarter x, quarter (quarter x), quarter (quarter (quarter x))].flatMap fun y => [y, flip y]

/-- The eight rotations and reflections. -/
def Pattern.images : Pattern → List Pattern := orbit flip transpose

namespace Shape

variable {α β : Type}

/-- The board with this pattern and these gaps. -/
def board (shape : Shape Nat) : Board :=
  { height := line shape.rows shape.pattern.height, width := line shape.columns shape.pattern.width
    sinks := shape.pattern.sinks.map fun sink =>
      (line shape.rows sink.1, line shape.columns sink.2) }

/-- The row gaps, and then the column gaps. -/
def gaps (shape : Shape α) : List α := shape.rows ++ shape.columns

/-- Changes each gap. -/
def map (f : α → β) (shape : Shape α) : Shape β :=
  ⟨shape.pattern, shape.rows.map f, shape.columns.map f⟩

/-- The shape upside down. -/
def flip (shape : Shape α) : Shape α := ⟨shape.pattern.flip, shape.rows.reverse, shape.columns⟩

/-- The shape with rows and columns exchanged. -/
def transpose (shape : Shape α) : Shape α := ⟨shape.pattern.transpose, shape.columns, shape.rows⟩

/-- The eight rotations and reflections. -/
def images : Shape α → List (Shape α) := orbit flip transpose

/-- The gaps fit the pattern, and its sinks lie in it. -/
def Valid (shape : Shape α) : Prop :=
  shape.rows.length = shape.pattern.height + 1 ∧ shape.columns.length = shape.pattern.width + 1 ∧
    ∀ sink ∈ shape.pattern.sinks, sink.1 < shape.pattern.height ∧ sink.2 < shape.pattern.width

instance (shape : Shape α) : Decidable shape.Valid := by unfold Valid; infer_instance

@[simp] theorem valid_map (f : α → β) (shape : Shape α) : (shape.map f).Valid ↔ shape.Valid := by
  simp [Valid, map]

theorem board_transpose (shape : Shape Nat) : shape.transpose.board = shape.board.transpose := by
  simp [board, transpose, Pattern.transpose, Board.transpose]

theorem Valid.transpose {shape : Shape α} (valid : shape.Valid) : shape.transpose.Valid := by
  grind [Valid, Shape.transpose, Pattern.transpose]

theorem Valid.flip {shape : Shape α} (valid : shape.Valid) : shape.flip.Valid := by
  grind [Valid, Shape.flip, Pattern.flip]

/-! ## Reflection -/

private theorem line_eq_sum {gaps : List Nat} {i : Nat} (within : i < gaps.length) :
    line gaps i = (gaps.take (i + 1)).sum + i := by
  fun_induction line <;> grind

private theorem line_reverse {gaps : List Nat} {n i : Nat} (length : gaps.length = n + 1)
    (within : i < n) : line gaps.reverse (n - 1 - i) + 1 + line gaps i = line gaps n := by
  have whole := congrArg List.sum (gaps.take_append_drop (i + 1))
  rw [List.sum_append] at whole
  rw [line_eq_sum (by simp; omega), line_eq_sum (by omega), line_eq_sum (by omega),
    List.take_reverse, List.sum_reverse, show gaps.length - (n - 1 - i + 1) = i + 1 by omega,
    List.take_of_length_le (i := n + 1) (by omega)]
  omega

theorem board_flip {shape : Shape Nat} (valid : shape.Valid) :
    shape.flip.board = shape.board.flip := by
  obtain ⟨length, -, inside⟩ := valid
  simp only [board, flip, Pattern.flip, Board.flip, Board.mk.injEq, List.map_map,
    List.map_inj_left, true_and]
  refine ⟨?_, fun sink mem => ?_⟩
  · simp [line_eq_sum, length, List.take_of_length_le]
  · grind [line_reverse length (inside sink mem).1]

theorem map_images (f : α → β) (shape : Shape α) :
    (shape.map f).images = shape.images.map (map f) := by
  simp [images, orbit, map, flip, transpose]

theorem pattern_images (shape : Shape α) : shape.pattern.images = shape.images.map pattern := rfl

theorem images_induction {P : Shape α → Prop} {shape image : Shape α} (mem : image ∈ shape.images)
    (self : P shape) (flip : ∀ x, P x → P x.flip) (transpose : ∀ x, P x → P x.transpose) :
    P image := by
  simp only [images, orbit, List.flatMap_cons, List.flatMap_nil, List.cons_append, List.nil_append,
    List.mem_cons, List.not_mem_nil, or_false] at mem
  rcases mem with rfl | rfl | rfl | rfl | rfl | rfl | rfl | rfl <;>
    repeat first | exact self | apply flip | apply transpose

theorem Valid.image {shape image : Shape α} (valid : shape.Valid) (mem : image ∈ shape.images) :
    image.Valid :=
  images_induction mem valid (fun _ => Valid.flip) fun _ => Valid.transpose

theorem growsInto_image {shape image : Shape Nat} (valid : shape.Valid) (mem : image ∈ shape.images) :
    shape.board.GrowsInto image.board ∧ image.board.GrowsInto shape.board := by
  refine (images_induction (P := fun x => x.Valid ∧
    shape.board.GrowsInto x.board ∧ x.board.GrowsInto shape.board) mem
    ⟨valid, .refl _, .refl _⟩ ?_ ?_).2 <;> intro x ⟨valid, there, back⟩
  · rw [board_flip valid]
    exact ⟨valid.flip, there.trans (.flip _), (Board.GrowsInto.flip _).trans (by simpa)⟩
  · rw [board_transpose]
    exact ⟨valid.transpose, there.trans (.transpose _),
      (Board.GrowsInto.transpose _).trans (by simpa)⟩

/-! ## Growth -/

/-- One more line in a gap moves all lines from some `k` on. -/
private theorem line_widen (before after : List Nat) (gap : Nat) :
    ∃ k ≤ line (before ++ gap :: after) (before.length + after.length), ∀ i,
      line (before ++ (gap + 1) :: after) i =
        if line (before ++ gap :: after) i < k then line (before ++ gap :: after) i
        else line (before ++ gap :: after) i + 1 := by
  induction before with
  | nil => exact ⟨0, Nat.zero_le _, by rintro (_ | i) <;> grind [line]⟩
  | cons first before ih =>
    obtain ⟨k, within, shift⟩ := ih
    refine ⟨first + 1 + k, ?_, by rintro (_ | i) <;> grind [line]⟩
    simpa [Nat.add_right_comm _ 1, line] using within

private theorem growsInto_widen (pattern : Pattern) {before after columns : List Nat} {gap : Nat}
    (length : before.length + after.length = pattern.height) :
    (board ⟨pattern, before ++ gap :: after, columns⟩).GrowsInto
      (board ⟨pattern, before ++ (gap + 1) :: after, columns⟩) := by
  obtain ⟨k, within, shift⟩ := line_widen before after gap
  rw [length] at within
  refine cast (congrArg _ ?_) (Board.GrowsInto.insertRow _ (k := k) within)
  simp only [board, Board.insertRow, Board.mk.injEq, List.map_map, List.map_inj_left, shift]
  grind

private theorem growsInto_rows (pattern : Pattern) (before : List Nat) {few many columns : List Nat}
    (length : before.length + few.length = pattern.height + 1) (less : below few many) :
    (board ⟨pattern, before ++ few, columns⟩).GrowsInto
      (board ⟨pattern, before ++ many, columns⟩) := by
  fun_induction below few many generalizing before with
  | case1 => exact .refl _
  | case2 x xs y ys ih =>
    simp only [Bool.and_eq_true, Nat.ble_eq, List.length_cons] at less length
    refine .trans ?_ (by simpa using ih (before ++ [y]) (by simp; omega) less.2)
    induction less.1 with
    | refl => exact .refl _
    | step le ih => exact (ih ⟨le, less.2⟩).trans (growsInto_widen pattern (by omega))
  | case3 => cases less

private theorem below_append {a b a' b' : List Nat} (length : a.length = a'.length) :
    below (a ++ b) (a' ++ b') = (below a a' && below b b') := by
  induction a generalizing a' <;> cases a' <;> simp_all [below, Bool.and_assoc]

theorem growsInto_of_below {small large : Shape Nat} (valid : small.Valid) (valid' : large.Valid)
    (same : small.pattern.same large.pattern) (less : below small.gaps large.gaps) :
    small.board.GrowsInto large.board := by
  obtain ⟨⟨height, width, sinks⟩, rows, columns⟩ := small
  obtain ⟨⟨_, _, sinks'⟩, rows', columns'⟩ := large
  obtain ⟨rfl, rfl, colors⟩ := Pattern.same_iff.1 same
  rw [gaps, gaps, below_append (valid.1.trans valid'.1.symm), Bool.and_eq_true] at less
  let pattern : Pattern := ⟨height, width, sinks⟩
  have transposed (shape : Shape Nat) : shape.board.GrowsInto shape.transpose.board :=
    board_transpose shape ▸ .transpose _
  have taller := growsInto_rows pattern [] (columns := columns) (by simpa using valid.1) less.1
  have wider := growsInto_rows pattern.transpose [] (columns := rows')
    ((Nat.zero_add _).trans valid.2.1) less.2
  refine (((taller.trans (transposed _)).trans wider).trans (transposed _)).trans ?_
  simp only [transpose, Pattern.transpose, pattern, List.map_map, Prod.swap_swap_eq, List.map_id]
  exact .recolor _ (colors.map _)

end Shape

end Tgingtli
