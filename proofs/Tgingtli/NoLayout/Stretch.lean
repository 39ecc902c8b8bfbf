import Tgingtli.Statement.Goal

/-! Stretching: repeating lines that hold no sink and no marked cell. -/
namespace Tgingtli

/-- Where a cell stands after `Board.insertRow k`. -/
def Cell.shiftRow (k : Nat) (cell : Cell) : Cell :=
  (if cell.1 < k then cell.1 else cell.1 + 1, cell.2)

/-- Where a cell goes when a column is put in at `k`. -/
def Cell.shiftColumn (k : Nat) (cell : Cell) : Cell :=
  (cell.1, if cell.2 < k then cell.2 else cell.2 + 1)

/-- Where a line stands after each of `lines` is repeated. -/
def stretchLine (lines : List Nat) (line : Int) : Int :=
  line + lines.countP fun (k : Nat) => (k : Int) ≤ line

/-- Where a cell goes when these rows and columns are repeated. -/
def Cell.stretch (rows columns : List Nat) (cell : Cell) : Cell :=
  (stretchLine rows cell.1, stretchLine columns cell.2)

/-- The board with one more copy of a line for each time that it is listed. -/
def Board.stretch (board : Board) (rows columns : List Nat) : Board :=
  ⟨board.height + rows.length, board.width + columns.length,
    board.sinks.map (Cell.stretch rows columns)⟩

/-- A fact about a board with marked cells survives when a line with no sink and no marked cell
is repeated. -/
structure Stretchable (P : Board → List Cell → Prop) : Prop where
  row {board marked} (k : Nat) : P board marked → k < board.height →
    (∀ cell ∈ board.sinks, cell.1 ≠ k) → (∀ cell ∈ marked, cell.1 ≠ k) →
    P (board.insertRow k) (marked.map (Cell.shiftRow k))
  column {board marked} (k : Nat) : P board marked → k < board.width →
    (∀ cell ∈ board.sinks, cell.2 ≠ k) → (∀ cell ∈ marked, cell.2 ≠ k) →
    P (board.insertColumn k) (marked.map (Cell.shiftColumn k))

theorem stretchLine_lt {lines : List Nat} {a b : Int} (h : a < b) :
    stretchLine lines a < stretchLine lines b :=
  Int.add_lt_add_of_lt_of_le h (Int.ofNat_le.2 (List.countP_mono_left (by grind)))

/-- To repeat one more line is to insert a line where that one has come to stand. -/
theorem stretchLine_cons (k : Nat) (lines : List Nat) :
    ∃ new : Nat, new ≤ k + lines.length ∧ (∀ line : Int, line ≠ k → stretchLine lines line ≠ new) ∧
      ∀ line, stretchLine (k :: lines) line =
        if stretchLine lines line < new then stretchLine lines line
        else stretchLine lines line + 1 := by
  refine ⟨k + lines.countP fun (j : Nat) => (j : Int) ≤ k,
    Nat.add_le_add_left List.countP_le_length _, fun line => ?_, fun line => ?_⟩
  all_goals
    have := @stretchLine_lt lines line k
    have := @stretchLine_lt lines k line
    grind [stretchLine]

theorem Stretchable.stretch {P : Board → List Cell → Prop} (stretchable : Stretchable P)
    {board : Board} {marked : List Cell} {rows columns : List Nat} (h : P board marked)
    (blankRows : ∀ k ∈ rows, k < board.height ∧ ∀ cell ∈ board.sinks ++ marked, cell.1 ≠ k)
    (blankColumns : ∀ k ∈ columns, k < board.width ∧ ∀ cell ∈ board.sinks ++ marked, cell.2 ≠ k) :
    P (board.stretch rows columns) (marked.map (Cell.stretch rows columns)) := by
  induction rows with
  | cons k rows ih =>
    obtain ⟨⟨inside, blank⟩, rest⟩ := List.forall_mem_cons.1 blankRows
    obtain ⟨new, bound, fresh, shift⟩ := stretchLine_cons k rows
    have := stretchable.row new (ih rest) (by simp only [Board.stretch]; omega)
      (List.forall_mem_map.2 fun cell m => fresh _ (blank cell (by simp [m])))
      (List.forall_mem_map.2 fun cell m => fresh _ (blank cell (by simp [m])))
    unfold Board.stretch Cell.stretch at this ⊢
    simpa [Board.insertRow, Cell.shiftRow, Function.comp_def, shift, Nat.add_assoc] using this
  | nil =>
    induction columns with
    | cons k columns ih =>
      obtain ⟨⟨inside, blank⟩, rest⟩ := List.forall_mem_cons.1 blankColumns
      obtain ⟨new, bound, fresh, shift⟩ := stretchLine_cons k columns
      have := stretchable.column new (ih rest) (by simp only [Board.stretch]; omega)
        (List.forall_mem_map.2 fun cell m => fresh _ (blank cell (by simp [m])))
        (List.forall_mem_map.2 fun cell m => fresh _ (blank cell (by simp [m])))
      unfold Board.stretch Cell.stretch at this ⊢
      simpa [Board.insertColumn, Cell.shiftColumn, Function.comp_def, shift, Nat.add_assoc]
        using this
    | nil =>
      unfold Board.stretch Cell.stretch
      simpa [stretchLine] using h

end Tgingtli
