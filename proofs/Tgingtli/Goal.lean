import Tgingtli.Statement

/-! More words, and no proofs: the two goals under one name, the empty lines that the paper's `⋖`
puts in, and the symmetries of a board. -/
namespace Tgingtli

inductive Goal | perfect | damageFree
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
  | flip (board) : GrowsInto board board.flip
  | transpose (board) : GrowsInto board board.transpose
  | recolor (board) {sinks} : board.sinks.Perm sinks → GrowsInto board { board with sinks }
  | insertRow (board) {k} : k ≤ board.height → GrowsInto board (board.insertRow k)
  | trans {a b c} : GrowsInto a b → GrowsInto b c → GrowsInto a c

end Tgingtli
