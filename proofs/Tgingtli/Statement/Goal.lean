import Tgingtli.Statement

/-! More words, and no proofs: the two goals under one name, the empty lines that the paper's `⋖`
puts in, and the symmetries of a board. -/
set_option linter.missingDocs true

namespace Tgingtli

/-- What a layout is asked to do. -/
inductive Goal
  | /-- Every packet is delivered. -/ perfect
  | /-- No packet does damage. -/ damageFree
  deriving DecidableEq, Repr

/-- The packet ends as the goal demands. -/
def Goal.Allows : Goal → Board → Layout → Packet → Prop
  | .perfect, board, layout, packet => Delivered board layout packet
  | .damageFree, board, layout, packet => ¬ Damages board layout packet

/-- For `perfect` this is `∃ layout, Perfect board layout`, word for word; likewise `DamageFree`. -/
def Board.Solvable (board : Board) (goal : Goal) : Prop :=
  ∃ layout, ∀ packet, board.Enters packet → goal.Allows board layout packet

/-- The board with a new empty row numbered `k`. The old rows from `k` on move down. -/
def Board.insertRow (board : Board) (k : Nat) : Board :=
  { height := board.height + 1, width := board.width,
    sinks := board.sinks.map fun (row, column) => (if row < k then row else row + 1, column) }

/-- The board with a new empty column numbered `k`. The old columns from `k` on move right. -/
def Board.insertColumn (board : Board) (k : Nat) : Board :=
  { height := board.height, width := board.width + 1,
    sinks := board.sinks.map fun (row, column) =>
      (row, if column < k then column else column + 1) }

/-- The paper's `⋖`: removing one empty row or column from `large` leaves `small`. -/
def Board.Precedes (small large : Board) : Prop :=
  (∃ k ≤ small.height, large = small.insertRow k) ∨
    (∃ k ≤ small.width, large = small.insertColumn k)

/-- The board upside down. -/
def Board.flip (board : Board) : Board :=
  { board with sinks := board.sinks.map fun (row, column) => (board.height - 1 - row, column) }

/-- The board with rows for columns. With `flip` this makes every rotation and reflection. -/
def Board.transpose (board : Board) : Board :=
  { height := board.width, width := board.height, sinks := board.sinks.map Prod.swap }

/-- The second board is made from the first by any number of reflections, renamings of the colors,
and new empty lines. -/
inductive Board.GrowsInto : Board → Board → Prop
  /-- Upside down. -/
  | flip (board) : GrowsInto board board.flip
  /-- Rows for columns. -/
  | transpose (board) : GrowsInto board board.transpose
  /-- The same sinks, with their colors exchanged. -/
  | recolor (board) {sinks} : board.sinks.Perm sinks → GrowsInto board { board with sinks }
  /-- A new empty row; between two transpositions, a new column. -/
  | insertRow (board) {k} : k ≤ board.height → GrowsInto board (board.insertRow k)
  /-- One change after another. -/
  | trans {a b c} : GrowsInto a b → GrowsInto b c → GrowsInto a c

end Tgingtli
