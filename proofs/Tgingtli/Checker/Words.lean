import Tgingtli.Checker.Meaning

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

def Formula.words (formula : Formula) : String :=
  s!"the formula of {formula.clauses.length} clauses over {formula.variables} variables"

def Claim.words : Claim → String
  | solvable puzzle => puzzle.words "a"
  | unsolvable puzzle => puzzle.words "no"
  | satisfiable formula => s!"{formula.words} is satisfiable"
  | unsatisfiable formula => s!"{formula.words} is unsatisfiable"

end Tgingtli.Checker
