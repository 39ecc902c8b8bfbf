import Tgingtli.Statement

/-! The two goals under one name, and the empty lines that the paper's `⋖` puts in. -/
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
    sinks := board.sinks.map fun (row, column) => (row, if column < k then column else column + 1) }

/-- The paper's `⋖`: removing one empty row or column from `large` leaves `small`. -/
def Board.Precedes (small large : Board) : Prop :=
  (∃ k ≤ small.height, large = small.insertRow k) ∨ (∃ k ≤ small.width, large = small.insertColumn k)

end Tgingtli
