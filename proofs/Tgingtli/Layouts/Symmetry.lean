import Tgingtli.Layouts.Simulation

/-! Reflecting a board, or renaming its colors, changes nothing in the rules. -/
namespace Tgingtli

variable {board : Board} {goal : Goal} {c : Nat}

/-- The direction on the board upside down. -/
def Direction.flip : Direction → Direction
  | .up => .down | .down => .up | .left => .left | .right => .right

/-- The direction with rows and columns exchanged. -/
def Direction.transpose : Direction → Direction
  | .up => .left | .down => .right | .left => .up | .right => .down

/-- Where a cell goes when the board is turned upside down. -/
def Board.flipCell (board : Board) (cell : Cell) : Cell := (board.height - 1 - cell.1, cell.2)

/-- `new` is `old` seen in a mirror, which moves cells by `move` and directions by `bend`. -/
structure Mirrors (new old : Board) (move : Cell → Cell) (bend : Direction → Direction) : Prop where
  move_move (cell) : move (move cell) = cell
  bend_bend (direction) : bend (bend direction) = direction
  next (cell direction) : move (Cell.next cell direction) = (move cell).next (bend direction)
  inside (cell) : old.Inside (move cell) ↔ new.Inside cell
  margin (cell side) : old.margin (move cell) (bend side) = new.margin cell side
  sinks : new.sinks = old.sinks.map move

theorem Board.flip_mirrors (board : Board) :
    Mirrors board.flip board board.flipCell Direction.flip where
  move_move := by grind [flipCell]
  bend_bend direction := by cases direction <;> rfl
  next := by rintro ⟨_, _⟩ (_ | _) <;> grind [flipCell, Cell.next, Direction.flip]
  inside := by grind [flipCell, Inside, flip]
  margin := by rintro ⟨_, _⟩ (_ | _) <;> grind [flipCell, margin, flip, Direction.flip]
  sinks := rfl

theorem Board.transpose_mirrors (board : Board) :
    Mirrors board.transpose board Prod.swap Direction.transpose where
  move_move _ := rfl
  bend_bend direction := by cases direction <;> rfl
  next _ direction := by cases direction <;> rfl
  inside := by grind [Inside, transpose]
  margin _ side := by cases side <;> rfl
  sinks := rfl

namespace Mirrors

variable {new old : Board} {move : Cell → Cell} {bend : Direction → Direction}

theorem move_inj (h : Mirrors new old move bend) {a b : Cell} : move a = move b ↔ a = b :=
  ⟨fun same => by rw [← h.move_move a, same, h.move_move], congrArg _⟩

theorem mem_sinks (h : Mirrors new old move bend) (cell : Cell) :
    move cell ∈ old.sinks ↔ cell ∈ new.sinks := by
  have := h.move_move
  grind [h.sinks]

theorem free (h : Mirrors new old move bend) (cell : Cell) :
    old.Free (move cell) ↔ new.Free cell := by
  simp only [Board.Free, h.inside, h.mem_sinks]

theorem hasColors (h : Mirrors new old move bend) : new.HasColors c ↔ old.HasColors c := by
  simp only [Board.HasColors, h.sinks, List.length_map, List.forall_mem_map, ← h.inside,
    h.move_move, List.Nodup, List.pairwise_map, ne_eq, h.move_inj]

theorem solvable (h : Mirrors new old move bend) (solvable : old.Solvable goal) :
    new.Solvable goal := by
  refine solvable.of_imitates
    (fun layout cell => (layout (move cell)).map fun arrow => ⟨arrow.color, bend arrow.direction⟩)
    (fun q => ⟨q.color, move q.cell, bend q.heading⟩) fun layout => ⟨?_, ?_, (h.free _).1, ?_⟩
  · rintro q ⟨known, inside, outside, off, next⟩
    exact ⟨by simpa [h.sinks] using known, (h.inside _).2 inside, move outside,
      mt (h.inside _).1 off, by rw [← h.next, next]⟩
  · intro q _ sink
    exact .arrives (by simp_all [h.sinks, h.move_move])
  · intro q _ _
    left
    simp only [Packet.step_eq_turn, h.next]
    cases layout (move q.cell) <;> simp [turn, apply_ite bend, h.bend_bend]

end Mirrors

theorem Board.Solvable.flip (solvable : board.Solvable goal) : board.flip.Solvable goal :=
  board.flip_mirrors.solvable solvable

theorem Board.Solvable.transpose (solvable : board.Solvable goal) : board.transpose.Solvable goal :=
  board.transpose_mirrors.solvable solvable

theorem Board.Solvable.recolor {sinks : List Cell} (solvable : board.Solvable goal)
    (distinct : board.sinks.Nodup) (same : board.sinks.Perm sinks) :
    Board.Solvable { board with sinks } goal := by
  let oldColor (color : Nat) := board.sinks.idxOf sinks[color]!
  have old_sink {color} (known : color < sinks.length) :
      board.sinks[oldColor color]? = sinks[color]? := by
    have := List.idxOf_lt_length_of_mem (same.mem_iff.2 (List.getElem_mem known))
    simp [oldColor, known, this]
  have distinct' := same.nodup distinct
  refine solvable.of_imitates
    (fun layout cell => (layout cell).bind fun arrow =>
      board.sinks[arrow.color]?.map fun sink => ⟨sinks.idxOf sink, arrow.direction⟩)
    (fun q => { q with color := oldColor q.color }) fun layout => ⟨?_, ?_, ?_, ?_⟩
  · rintro q ⟨known, rest⟩
    exact ⟨by grind [old_sink known], rest⟩
  · exact fun known sink => .arrives ((old_sink known).symm.trans sink)
  · exact fun free => ⟨free.1, mt same.mem_iff.2 free.2⟩
  · intro q known _
    left
    have sink := old_sink known
    simp only [Packet.step_eq_turn]
    rcases layout q.cell with _ | ⟨color, direction⟩
    · rfl
    · rcases found : board.sinks[color]? with _ | cell
      · grind [turn]
      · have : sinks.idxOf cell = q.color ↔ color = oldColor q.color := by
          have := List.getElem?_inj (j := oldColor q.color) (List.getElem?_eq_some_iff.1 found).1 distinct
          have := distinct'.idxOf_getElem q.color known
          have := @List.getElem_idxOf _ _ _ cell sinks
          grind
        simp [turn, found, this]

@[simp] theorem Board.flip_flip (board : Board) : board.flip.flip = board := by
  simp [flip, Function.comp_def, Int.sub_sub_self]

@[simp] theorem Board.transpose_transpose (board : Board) : board.transpose.transpose = board := by
  simp [transpose]

theorem Board.transpose_insertRow (board : Board) (k : Nat) :
    (board.insertRow k).transpose = board.transpose.insertColumn k := by
  simp [transpose, insertRow, insertColumn]

theorem Board.transpose_insertColumn (board : Board) (k : Nat) :
    (board.insertColumn k).transpose = board.transpose.insertRow k := by
  simp [transpose, insertRow, insertColumn]

theorem Board.flip_insertRow {k : Nat} (within : k ≤ board.height) :
    (board.insertRow k).flip = board.flip.insertRow (board.height - k) := by
  simp only [flip, insertRow, List.map_map, mk.injEq, true_and, List.map_inj_left]
  grind

theorem Board.flip_insertColumn (board : Board) (k : Nat) :
    (board.insertColumn k).flip = board.flip.insertColumn k := by
  simp [flip, insertColumn]

end Tgingtli
