import Tgingtli.Checker.Proved.Sweep
import Tgingtli.Checker.Trusted.Entrances
import Tgingtli.Statement.Claims

/-! Checks a layout against a puzzle. -/
namespace Tgingtli.Checker

/-- A packet of each color at each boundary edge. -/
def allEntering (board : Board) : List Packet :=
  (List.range board.sinks.length).flatMap fun color =>
    [.up, .down, .left, .right].flatMap fun side =>
      (List.range (entrances board side)).map (entering board color side)

theorem mem_allEntering {board : Board} {p : Packet} (h : board.Enters p) :
    p ∈ allEntering board := by
  obtain ⟨color, ⟨row, column⟩, heading⟩ := p
  obtain ⟨known, inside, ⟨r, c⟩, outside, next⟩ := h
  simp only [allEntering, List.mem_flatMap, List.mem_map, List.mem_range]
  refine ⟨color, known, ?_⟩
  cases heading
  case' up => refine ⟨.down, by decide, column.toNat, ?_⟩
  case' down => refine ⟨.up, by decide, column.toNat, ?_⟩
  case' left => refine ⟨.right, by decide, row.toNat, ?_⟩
  case' right => refine ⟨.left, by decide, row.toNat, ?_⟩
  all_goals grind [Board.Inside, Cell.next, entering, entrances]

namespace Puzzle

/-- The layout has every placed arrow. -/
def keeps (puzzle : Puzzle) (layout : Layout) : Bool :=
  puzzle.placed.all fun (cell, arrow) => layout cell = some arrow

/-- The first source whose packet misses the goal. -/
def failure (puzzle : Puzzle) (layout : Layout) : Option Packet :=
  firstFailure layout puzzle.goal (.empty puzzle.board)
    (puzzle.sources.getD (allEntering puzzle.board))

theorem keptBy_of {puzzle : Puzzle} {layout : Layout} (keeps : puzzle.keeps layout) :
    puzzle.KeptBy layout :=
  fun _ _ mem => of_decide_eq_true (List.all_eq_true.1 keeps _ mem)

theorem solvedBy_of {puzzle : Puzzle} {layout : Layout} (keeps : puzzle.keeps layout)
    (passes : puzzle.failure layout = none) : puzzle.SolvedBy layout := by
  refine ⟨keptBy_of keeps, fun packet sent => firstFailure_sound passes packet ?_⟩
  unfold Sends at sent
  split at sent <;> simp_all [mem_allEntering]

/-- Arrows that are down already never help. -/
theorem Solvable.board {puzzle : Puzzle} (h : puzzle.Solvable) (anywhere : puzzle.sources = none) :
    puzzle.board.Solvable puzzle.goal := by
  obtain ⟨layout, _, allowed⟩ := h
  exact ⟨layout, by simpa only [Sends, anywhere] using allowed⟩

end Puzzle
end Tgingtli.Checker
