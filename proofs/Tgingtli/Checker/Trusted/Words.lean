import Tgingtli.Statement.Claims

/-! Each claim as the sentence that the program prints. -/
namespace Tgingtli.Checker

def counted (number : Nat) (noun : String) : String :=
  s!"{number} {noun}{if number = 1 then "" else "s"}"

def goalName : Goal → String
  | .perfect => "perfect"
  | .damageFree => "damage-free"

/-- `article` is "a" or "no". -/
def Puzzle.words (puzzle : Puzzle) (article : String) : String :=
  let { board, letters, placed, goal, sources } := puzzle
  let sinks := (letters.zip board.sinks).map fun (letter, row, column) =>
    s!" {letter}({row},{column})"
  s!"the {board.height}x{board.width} board with sinks{String.join sinks}"
    ++ (if placed.isEmpty then "" else s!" and {counted placed.length "pre-placed arrow"}")
    ++ s!" has {article} {goalName goal} layout"
    ++ sources.elim "" fun sources => s!" for the {counted sources.length "listed source"}"

def _root_.Tgingtli.Formula.words (formula : Formula) : String :=
  s!"the formula of {formula.clauses.length} clauses over {formula.variables} variables"

def Test.words (colors : Nat) : Test → String
  | always => "it is any board at all"
  | theorem46 => "it meets the three conditions of Theorem 4.6"
  | margins => s!"each sink is {colors - 1} or more cells from the boundary"
  | counts => "it passes the counts of margins, area and room"
  | growsFrom minimal =>
    s!"deleting empty lines can make it one of {counted minimal.length "listed board"}, " ++
      "up to symmetry and colors"

def Claim.words : Claim → String
  | solvable puzzle => puzzle.words "a"
  | unsolvable puzzle => puzzle.words "no"
  | characterized colors goal [.always] =>
    s!"every empty {colors}-color board, of any size, has a {goalName goal} layout"
  | characterized colors goal tests =>
    s!"an empty {colors}-color board of any size has a {goalName goal} layout if and only if " ++
      "; equivalently, ".intercalate (tests.map (·.words colors))
  | satisfiable formula => s!"{formula.words} is satisfiable"
  | unsatisfiable formula => s!"{formula.words} is unsatisfiable"

end Tgingtli.Checker
