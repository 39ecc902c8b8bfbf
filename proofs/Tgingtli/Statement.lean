/-!
# The game, and Theorem 4.6

To be held against sections 1 and 4 of *This Game Is Not Going To Analyze Itself*. This file only
defines words, and imports nothing. Read `∀` as "for all", `∃` as "there is", `∧` as "and", `∨` as
"or", `¬` as "not", `→` as "implies" and `↔` as "if and only if". A `Prop` is a statement.

Here and in the folder `Statement/`, each `Statement.name` is a theorem's statement. The judge
demands a proof of every one, under the name `Tgingtli.name`.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-! ## The rules (section 1) -/

/-- A row and a column, counted from 0 at the top left. -/
abbrev Cell := Int × Int

/-- Where an arrow points, or a packet is heading. -/
inductive Direction
  | /-- Toward row 0. -/ up
  | /-- Away from row 0. -/ down
  | /-- Toward column 0. -/ left
  | /-- Away from column 0. -/ right
  deriving DecidableEq, Repr

/-- The neighbor of a cell in a direction. -/
def Cell.next : Cell → Direction → Cell
  | (row, column), .up => (row - 1, column)
  | (row, column), .down => (row + 1, column)
  | (row, column), .left => (row, column - 1)
  | (row, column), .right => (row, column + 1)

/-- A grid with a sink of each color. The colors are 0, 1, 2 and so on. -/
structure Board where
  /-- The number of rows. -/
  height : Nat
  /-- The number of columns. -/
  width : Nat
  /-- The sink of color `i` is `sinks[i]`. -/
  sinks : List Cell
  deriving DecidableEq, Repr

/-- The cell is on the board. -/
def Board.Inside (board : Board) (cell : Cell) : Prop :=
  0 ≤ cell.1 ∧ cell.1 < board.height ∧ 0 ≤ cell.2 ∧ cell.2 < board.width
deriving Decidable

/-- The board has `c` sinks, all inside it, and no two in one cell. -/
def Board.HasColors (board : Board) (c : Nat) : Prop :=
  board.sinks.length = c ∧ (∀ sink ∈ board.sinks, board.Inside sink) ∧ board.sinks.Nodup

/-- The cell is on the board, and holds no sink. -/
def Board.Free (board : Board) (cell : Cell) : Prop := board.Inside cell ∧ cell ∉ board.sinks
deriving Decidable

/-- A tile that turns packets. -/
structure Arrow where
  /-- The color of the packets that it turns. -/
  color : Nat
  /-- Where it sends them. -/
  direction : Direction
  deriving DecidableEq, Repr

/-- A cell holds one arrow or none. The rules below look at free cells only. -/
abbrev Layout := Cell → Option Arrow

/-- A packet that has just come into `cell`. -/
structure Packet where
  /-- Its color, which never changes. -/
  color : Nat
  /-- Where it is. -/
  cell : Cell
  /-- The way in which it came in. -/
  heading : Direction
  deriving DecidableEq, Repr

/-- A packet turns at an arrow of its own color, ignores any other, and moves on by one cell. -/
def Packet.step (packet : Packet) (layout : Layout) : Packet :=
  let heading := match layout packet.cell with
    | some arrow => if arrow.color = packet.color then arrow.direction else packet.heading
    | none => packet.heading
  { color := packet.color, cell := packet.cell.next heading, heading }

/-- After finitely many steps from free cells, the packet is in the sink of its color. -/
inductive Delivered (board : Board) (layout : Layout) : Packet → Prop
  /-- It is there now. -/
  | arrives {p} : board.sinks[p.color]? = some p.cell → Delivered board layout p
  /-- It will be, after its next step. -/
  | moves {p} : board.Free p.cell → Delivered board layout (p.step layout) → Delivered board layout p

/-- After finitely many steps from free cells, the packet is off the board or in another sink.
A packet that loops for ever is not delivered, and does no damage. -/
inductive Damages (board : Board) (layout : Layout) : Packet → Prop
  /-- It is there now. -/
  | strays {p} : ¬ board.Free p.cell → board.sinks[p.color]? ≠ some p.cell → Damages board layout p
  /-- It will be, after its next step. -/
  | moves {p} : board.Free p.cell → Damages board layout (p.step layout) → Damages board layout p

/-! ## Perfect and damage-free layouts (sections 4 and 5) -/

/-- The packet has one of the board's colors, and has just come in over a boundary edge. -/
def Board.Enters (board : Board) (p : Packet) : Prop :=
  p.color < board.sinks.length ∧ board.Inside p.cell ∧
    ∃ outside : Cell, ¬ board.Inside outside ∧ outside.next p.heading = p.cell

/-- Every packet that can enter is delivered. -/
def Perfect (board : Board) (layout : Layout) : Prop :=
  ∀ packet, board.Enters packet → Delivered board layout packet

/-- No packet that can enter does damage. -/
def DamageFree (board : Board) (layout : Layout) : Prop :=
  ∀ packet, board.Enters packet → ¬ Damages board layout packet

/-! ## The three conditions of Theorem 4.6 -/

/-- How many cells lie between `cell` and the boundary on one side. -/
def Board.margin (board : Board) (cell : Cell) : Direction → Int
  | .up => cell.1
  | .down => board.height - 1 - cell.1
  | .left => cell.2
  | .right => board.width - 1 - cell.2

/-- Condition 1 (Lemma 4.2): all sinks are at least two cells away from the boundary. -/
def Condition1 (board : Board) : Prop := ∀ sink ∈ board.sinks, ∀ side, 2 ≤ board.margin sink side

/-- The two cells share a side. -/
def Adjacent (one other : Cell) : Prop := ∃ direction, one.next direction = other

/-- The four configurations of Lemma 4.3, with `s` as the first sink that it mentions. -/
def Unsolvable (board : Board) (s t u : Cell) : Prop :=
  let near side := board.margin s side = 2 -- `s` is two cells away from that boundary
  let nearThree := ∃ exception, ∀ side, side ≠ exception → near side
  let a := nearThree ∧ Adjacent s t
  let b := (near .up ∨ near .down) ∧ (near .left ∨ near .right) ∧ Adjacent s t ∧ Adjacent s u
  let c := (near .up ∧ near .down ∨ near .left ∧ near .right) ∧ Adjacent s t ∧ Adjacent s u
  let d := nearThree ∧ (∃ way, board.Free (s.next way) ∧ (s.next way).next way = t) ∧ Adjacent t u
  a ∨ b ∨ c ∨ d

/-- Condition 2: no order of the sinks makes one of those configurations. -/
def Condition2 (board : Board) : Prop :=
  ∀ s ∈ board.sinks, ∀ t ∈ board.sinks, ∀ u ∈ board.sinks,
    s ≠ t → s ≠ u → t ≠ u → ¬ Unsolvable board s t u

/-- The paper's `p`: how many rows hold a sink. -/
def Board.sinkRows (board : Board) : Nat := (board.sinks.map (·.1)).eraseDups.length

/-- The paper's `q`: how many columns hold a sink. -/
def Board.sinkColumns (board : Board) : Nat := (board.sinks.map (·.2)).eraseDups.length

/-- The size is at least `m × n`, either way round. -/
def Board.AtLeast (board : Board) (m n : Nat) : Prop :=
  m ≤ board.height ∧ n ≤ board.width ∨ n ≤ board.height ∧ m ≤ board.width

/-- Condition 3 (Lemma 4.5). Types with the same `p` and `q` have the same bounds. -/
def Condition3 (board : Board) : Prop :=
  match board.sinkRows, board.sinkColumns with
  | 3, 3 => /- Y or / -/ board.AtLeast 7 8
  | 2, 3 | 3, 2 => /- C or J -/ board.AtLeast 7 8 ∨ board.AtLeast 6 9
  | 2, 2 => /- L -/ board.AtLeast 7 7 ∨ board.AtLeast 6 9
  | _, _ => /- I -/ board.AtLeast 7 7 ∨ board.AtLeast 6 9 ∨ board.AtLeast 5 11

/-- A board with three sinks has a perfect layout if and only if the three conditions hold. -/
def Statement.theorem_4_6 : Prop :=
  ∀ board : Board, board.HasColors 3 →
    ((∃ layout, Perfect board layout) ↔ Condition1 board ∧ Condition2 board ∧ Condition3 board)

end Tgingtli
