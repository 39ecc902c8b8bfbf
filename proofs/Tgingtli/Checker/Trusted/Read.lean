import Tgingtli.Checker.Proved.Check
import Tgingtli.Checker.Trusted.ReadCharacterization
import Tgingtli.Checker.Trusted.ReadNeeds
import Tgingtli.Checker.Trusted.ReadRefutation

/-! Reads a certificate in the format of `docs/formats.md`. -/
namespace Tgingtli.Checker

def notCovered {α : Type} (what : String) : Result α :=
  throw (.unreadable s!"not covered: the verified checker does not read {what}")

def readVerdict (json : Json) : Result Bool :=
  json.choice "verdict" [("sat", true), ("unsat", false)]

def readSources (grid : Grid) (json : Json) : Result (List Packet) := do
  let sources ← json.list "sources" (readSource grid)
  require (distinct (sources.map (slot grid.board))) "a source is listed twice"
  return sources

def readBoard (json : Json) (file : Option System.FilePath) : Reading Certificate := do
  let solvable ← readVerdict (json.field "verdict")
  let refuted := !solvable && json.has "proof"
  if refuted && !json.has "needs" then notCovered "LRAT proofs of the direct encoding"
  let evidence :=
    if solvable then ["layout"] else if refuted then ["needs", "proof"] else ["obstruction"]
  json.certificate (["board", "goal"] ++ evidence) ["sources", "other_than", "fewer_than"]
  if json.has "other_than" || json.has "fewer_than" then notCovered "other_than or fewer_than"
  let grid ← Grid.read (json.field "board") "board"
  let puzzle : Puzzle := {
    board := grid.board, letters := grid.letters, placed := grid.arrows
    goal := ← readGoal (json.field "goal")
    sources := ← (json.field? "sources").mapM (m := Result) (readSources grid) }
  if refuted then
    let needs ← readNeeds grid puzzle.goal (json.field "needs")
    return .needs puzzle needs (← readRefutation _ (json.field "proof") file)
  unless solvable do return .obstruction puzzle (← readObstruction grid (json.field "obstruction"))
  let filled ← Grid.read (json.field "layout") "layout"
  require (filled.board = grid.board ∧ filled.letters = grid.letters)
    "the layout is for another board"
  return .layout puzzle filled.layout

def readLiterals (json : Json) (what : String) (variables : Nat) : Result (List Int) :=
  json.list what fun item => do
    let .integer literal := item | throw (.rejected s!"{what} must hold integers")
    require (literal ≠ 0 ∧ literal.natAbs ≤ variables)
      s!"{what} must hold literals of the variables 1 to {variables}"
    return literal

def readFormula (json : Json) (file : Option System.FilePath) : Reading Certificate := do
  let satisfiable ← readVerdict (json.field "verdict")
  json.certificate ["variables", "clauses", if satisfiable then "model" else "proof"]
  let variables ← (json.field "variables").between "variables" 0 50000000
  let clauses ← (json.field "clauses").list "clauses" (readLiterals · "each clause" variables)
  if satisfiable then
    let model ← readLiterals (json.field "model") "the model" variables
    require (distinct (model.map Int.natAbs)) "the model names a variable twice"
    return .model { variables, clauses } model
  return .refutation { variables, clauses } (← readRefutation _ (json.field "proof") file)

def read (bytes : ByteArray) (file : Option System.FilePath) : Reading Certificate := do
  let json ← Json.parse bytes
  require (json matches .object _) "a certificate must be an object"
  let .integer format := json.field "format" | throw (.rejected "format must be an integer")
  if format ≠ 1 then throw (.unreadable "this release reads format 1 only")
  match json.field "kind" with
  | .string "board" => readBoard json file
  | .string "characterization" => .characterization <$> readCharacterization json
  | .string "cnf" => readFormula json file
  | kind =>
    let others := ["count", "fewest-arrows", "real-game", "unique", "win"]
    let name ← kind.choice "a kind other than board, characterization or cnf" (others.zip others)
    notCovered s!"the kind {name}"

end Tgingtli.Checker
