import Tgingtli.Statement.Claims

/-! Each claim as the sentence that the program prints. -/
namespace Tgingtli.Checker

/-- A number with its noun, such as "2 arrows". -/
def counted (number : Nat) (noun : String) : String :=
  s!"{number} {noun}{if number = 1 then "" else "s"}"

/-- The name of a goal, as a certificate has it. -/
def goalName : Goal → String
  | .perfect => "perfect"
  | .damageFree => "damage-free"

private def describe (board : Board) (letters : List Char) (arrows : Nat) : String :=
  let sinks := (letters.zip board.sinks).map fun (letter, row, column) =>
    s!" {letter}({row},{column})"
  s!"the {board.height}x{board.width} board with sinks{String.join sinks}"
    ++ if arrows = 0 then "" else s!" and {counted arrows "pre-placed arrow"}"

/-- "The board has so many layouts", where `amount` is such as "a", "no" or "exactly 3". -/
def Puzzle.words (puzzle : Puzzle) (amount : String) (plural := false) : String :=
  let { board, letters, placed, goal, sources } := puzzle
  describe board letters placed.length
    ++ s!" has {amount} {goalName goal} layout{if plural then "s" else ""}"
    ++ sources.elim "" fun sources => s!" for the {counted sources.length "listed source"}"

/-- What is wished of a layout, to follow the word "layout". -/
def Wishes.words (wishes : Wishes) : String :=
  (if wishes.otherThan.isEmpty then "" else s!" with other paths than the {wishes.otherThan.length} given")
    ++ wishes.fewerThan.elim "" fun bound => s!" that adds fewer than {counted bound "arrow"}"

/-- The game, without the times of its sources. -/
def Timed.words (timed : Timed) : String :=
  let { board, placed, sources, start, goal, pace } := timed.game
  let arrows := (List.range board.height).map fun row : Nat =>
    (List.range board.width).countP fun column : Nat => (placed (row, column)).isSome
  s!"on {describe board timed.letters arrows.sum}, with {counted sources.length "listed stream"}, "
    ++ s!"a bar from {start} to {goal}, pace {pace} and ties {if timed.netted then "net" else "each"}"

/-- The formula, by its size. -/
def _root_.Tgingtli.Formula.words (formula : Formula) : String :=
  s!"the formula of {formula.clauses.length} clauses over {formula.variables} variables"

/-- The configuration, in full. -/
def _root_.Tgingtli.Configuration.words (given : Configuration) : String :=
  let inOrder := given.board.sinks.mergeSort fun a b => a.1 < b.1 || (a.1 = b.1 && a.2 ≤ b.2)
  let sinks := inOrder.map fun (row, column) => s!" ({row},{column})"
  s!"{given.board.height}x{given.board.width} with sinks{String.join sinks}, " ++
    s!"dashed rows {given.rows} and columns {given.columns}"

/-- The test, to follow "if and only if". -/
def Test.words (colors : Nat) : Test → String
  | always => "it is any board at all"
  | theorem46 => "it meets the three conditions of Theorem 4.6"
  | margins => s!"each sink is {colors - 1} or more cells from the boundary"
  | counts [] => "it passes the counts of margins, area and room"
  | counts forbidden =>
    "it passes the counts of margins, area and room, and cannot be made, up to symmetry and " ++
      "colors, by adding empty lines at the dashed ones and deleting empty lines, from any of these " ++
      s!"{forbidden.length} configurations: {"; ".intercalate (forbidden.map (·.words))}"
  | growsFrom minimal =>
    s!"deleting empty lines can make it one of {counted minimal.length "listed board"}, " ++
      "up to symmetry and colors"

/-- The sentence that is printed for a verified certificate. -/
def Claim.words : Claim → String
  | solvable puzzle wishes => puzzle.words "a" ++ wishes.words
  | unsolvable puzzle wishes => puzzle.words "no" ++ wishes.words
  | counted puzzle count fillings =>
    puzzle.words s!"exactly {count}" (1 < count) ++
      s!", told apart by the packets' paths ({fillings} if arrows that turn no packet count too)"
  | unique puzzle => puzzle.words "exactly one" ++ ", apart from arrows that turn no packet"
  | ambiguous puzzle => puzzle.words "at least two" true ++ ", with different paths"
  | fewestArrows puzzle arrows =>
    s!"{puzzle.words "a"} that adds {Checker.counted arrows "arrow"}, and none that adds fewer"
  | realGame placements classes =>
    s!"each of the {placements} 12x12 boards with three sinks in rows and columns 2 to 9, no two " ++
      s!"in line, has a perfect layout ({classes} up to symmetry and colors)"
  | won timed tick => s!"{timed.words}, a layout placed before play wins at tick {tick}"
  | neverWon timed => s!"{timed.words}, no layout placed before play wins"
  | characterized colors goal [.always] =>
    s!"every empty {colors}-color board, of any size, has a {goalName goal} layout"
  | characterized colors goal tests =>
    s!"an empty {colors}-color board of any size has a {goalName goal} layout if and only if " ++
      "; equivalently, ".intercalate (tests.map (·.words colors))
  | satisfiable formula => s!"{formula.words} is satisfiable"
  | unsatisfiable formula => s!"{formula.words} is unsatisfiable"

end Tgingtli.Checker
