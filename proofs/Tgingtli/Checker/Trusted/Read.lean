import Tgingtli.Checker.Trusted.ReadWin

/-! Reads a certificate in the format of `docs/formats.md`. -/
namespace Tgingtli.Checker

/-- The kind `real-game`. -/
def readRealGame (json : Json) : Result Certificate := do
  json.certificate ["layouts"]
  (json.field "verdict").choice "verdict" [("proved", ())]
  .realGame <$> (json.field "layouts").list "layouts" fun rows => do
    let grid ← Grid.read rows "a layout"
    return (grid.board, grid.letters, grid.layout)

/-- Reads a clause or a model. -/
def readLiterals (json : Json) (what : String) (variables : Nat) : Result (List Int) :=
  json.list what fun item => do
    let .integer literal := item | throw (.rejected s!"{what} must hold integers")
    require (literal ≠ 0 ∧ literal.natAbs ≤ variables)
      s!"{what} must hold literals of the variables 1 to {variables}"
    return literal

/-- The kind `cnf`. A large proof lies in `file`. -/
def readFormula (json : Json) (file : Option System.FilePath) : Reading Certificate := do
  let satisfiable ← readVerdict json
  json.certificate ["variables", "clauses", if satisfiable then "model" else "proof"]
  let variables ← (json.field "variables").limited "variables" 0 50000000
  let clauses ← (json.field "clauses").list "clauses" (readLiterals · "each clause" variables)
  if satisfiable then
    let model ← readLiterals (json.field "model") "the model" variables
    require (distinct (model.map Int.natAbs)) "the model names a variable twice"
    return .model { variables, clauses } model
  return .refutation { variables, clauses } (← readRefutation _ (json.field "proof") file)

/-- Reads a certificate of any kind. -/
def read (bytes : ByteArray) (file : Option System.FilePath) : Reading Certificate := do
  let json ← Json.parse bytes
  require (json matches .object _) "a certificate must be an object"
  let .integer format := json.field "format" | throw (.rejected "format must be an integer")
  if format ≠ 1 then throw (.unreadable "this release reads format 1 only")
  let reader ← (json.field "kind").choice (α := Unit → Reading Certificate) "kind" [
    ("board", fun _ => readBoard json file),
    ("characterization", fun _ => .characterization <$> readCharacterization json),
    ("cnf", fun _ => readFormula json file),
    ("count", fun _ => readCount json file),
    ("fewest-arrows", fun _ => readFewestArrows json file),
    ("real-game", fun _ => readRealGame json),
    ("unique", fun _ => readUnique json file),
    ("win", fun _ => readWin json)]
  reader ()

end Tgingtli.Checker
