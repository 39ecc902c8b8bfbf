import Tgingtli.Statement

/-! What the side and the index of a source mean. -/
namespace Tgingtli.Checker

/-- The packet that comes in over the boundary on one side, in the row or column `index`. -/
def entering (board : Board) (color : Nat) (side : Direction) (index : Nat) : Packet :=
  match side with
  | .up => ⟨color, (0, index), .down⟩
  | .down => ⟨color, (board.height - 1, index), .up⟩
  | .left => ⟨color, (index, 0), .right⟩
  | .right => ⟨color, (index, board.width - 1), .left⟩

/-- How many boundary edges one side has. -/
def entrances (board : Board) : Direction → Nat
  | .up | .down => board.width
  | .left | .right => board.height

end Tgingtli.Checker
