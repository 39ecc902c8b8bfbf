import Tgingtli.Checker.Proved.Check
import Tgingtli.Checker.Trusted.ReadCharacterization
import Tgingtli.Checker.Trusted.ReadNeeds
import Tgingtli.Checker.Trusted.ReadRefutation

/-! Reads the certificates about one board: of the kinds `board`, `count`, `unique` and
`fewest-arrows`. The limits are those of `docs/formats.md`. -/
namespace Tgingtli.Checker
variable (json : Json) (file : Option System.FilePath)

/-- Whether the verdict is `sat`. -/
def readVerdict : Result Bool :=
  (json.field "verdict").choice "verdict" [("sat", true), ("unsat", false)]

private def readSources (grid : Grid) (json : Json) : Result (List Packet) := do
  let sources ← json.list "sources" (readSource grid)
  require (distinct (sources.map (slot grid.board))) "a source is listed twice"
  return sources

/-- The board, the goal and the sources of a certificate that has these other keys. -/
private def readPuzzle (keys : List String) (optional : List String := []) : Result (Grid × Puzzle) := do
  json.certificate (["board", "goal"] ++ keys) ("sources" :: optional)
  let grid ← Grid.read (json.field "board") "board"
  return (grid, {
    board := grid.board, letters := grid.letters, placed := grid.arrows
    goal := ← readGoal (json.field "goal")
    sources := ← (json.field? "sources").mapM (readSources grid) })

/-- Arrows for the grid's board. -/
def readLayout (grid : Grid) (json : Json) : Result Layout := do
  let filled ← Grid.read json "layout"
  require (filled.board = grid.board ∧ filled.letters = grid.letters) "the layout is for another board"
  return filled.layout

private def readLayouts (grid : Grid) (json : Json) : Result (List Layout) := do
  let layouts ← json.list "layouts" pure
  within (layouts.length ≤ 256) "more than 256 layouts"
  layouts.mapM (readLayout grid)

private def Puzzle.free (puzzle : Puzzle) : Nat :=
  puzzle.board.height * puzzle.board.width - puzzle.board.sinks.length - puzzle.placed.length

/-- The certificate's proof about the direct encoding. -/
private def readRefuted (puzzle : Puzzle) (wishes : Wishes) : Reading (puzzle.Refuted wishes) := do
  let prepared := puzzle.prepare
  let flows := prepared.flows.length
  within (puzzle.free * flows ≤ 100000)
    s!"{puzzle.free} free cells times {flows} flows is past the limit of 100000"
  if let some bound := wishes.fewerThan then
    let cells := (once (prepared.listed.map (·.1))).length
    let spare := min (bound - 1 - prepared.turns.length) cells
    within (spare * cells ≤ 1000000) s!"{spare} spare arrows on {cells} cells are too many"
  let formula := prepared.formula wishes
  within (formula.clauses.length ≤ 5000000) "the formula is past the limit of 5000000 clauses"
  readRefutation formula (json.field "proof") file

/-- The kind `board`. -/
def readBoard : Reading Certificate := do
  let solvable ← readVerdict json
  let evidence := if solvable then "layout" else if json.has "proof" then "proof" else "obstruction"
  let (grid, puzzle) ← readPuzzle json [evidence]
    (["other_than", "fewer_than"] ++ if evidence = "proof" then ["needs"] else [])
  let wishes : Wishes := {
    otherThan := ← readLayouts grid ((json.field? "other_than").getD (.array #[]))
    fewerThan := ← (json.field? "fewer_than").mapM (m := Result) (·.limited "fewer_than" 0 maxCells) }
  if solvable then return .layout puzzle wishes (← readLayout grid (json.field "layout"))
  .noLayout puzzle wishes <$> do
    if json.has "needs" then
      let needs ← readNeeds grid puzzle.goal (json.field "needs")
      return .needs needs (← readRefutation _ (json.field "proof") file)
    if json.has "proof" then return .direct (← readRefuted json file puzzle wishes)
    return .obstruction (← readObstruction grid (json.field "obstruction"))

private def requireSat : Result Unit := (json.field "verdict").choice "verdict" [("sat", ())]

/-- The kind `count`. Without a proof, the layouts are searched for. -/
def readCount : Reading Certificate := do
  requireSat json
  let (grid, puzzle) ← readPuzzle json
    (["count", "fillings"] ++ if json.has "proof" then ["layouts", "proof"] else [])
  within (puzzle.free ≤ 700) "a count is for at most 700 free cells"
  let how : AllLayouts puzzle ← if json.has "proof" then
      let layouts ← readLayouts grid (json.field "layouts")
      pure (.listed layouts (← readRefuted json file puzzle _))
    else match ran : puzzle.prepare.enumerate 60000000 with
      | some found => pure (.searched found ⟨_, ran⟩)
      | none => throw (.unreadable "there are too many paths to go through")
  return .count puzzle (← (json.field "count").asNatural "count")
    (← (json.field "fillings").asNatural "fillings") how

/-- The kind `unique`. -/
def readUnique : Reading Certificate := do
  let .boolean unique := json.field "unique" | throw (.rejected "unique must be true or false")
  requireSat json
  let (grid, puzzle) ← readPuzzle json (["unique", "layouts"] ++ if unique then ["proof"] else [])
  match unique, ← readLayouts grid (json.field "layouts") with
  | true, [layout] => return .unique puzzle layout (← readRefuted json file puzzle _)
  | false, [one, other] => return .twoLayouts puzzle one other
  | _, _ => throw (.rejected "give one layout if it is unique, or else two")

/-- The kind `fewest-arrows`. -/
def readFewestArrows : Reading Certificate := do
  requireSat json
  let (grid, puzzle) ← readPuzzle json ["arrows", "layout"] ["proof"]
  within (puzzle.free ≤ 100000) "an optimum is for at most 100000 free cells"
  let layout ← readLayout grid (json.field "layout")
  let arrows ← (json.field "arrows").asNatural "arrows"
  unless json.has "proof" do return .fewestArrows puzzle arrows layout none
  return .fewestArrows puzzle arrows layout (some (← readRefuted json file puzzle _))

end Tgingtli.Checker
