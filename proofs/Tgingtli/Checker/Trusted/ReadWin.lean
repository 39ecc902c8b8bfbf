import Tgingtli.Checker.Trusted.ReadPuzzle

/-! Reads a certificate of the kind `win`, within the limits of `docs/formats.md`. -/
namespace Tgingtli.Checker

private def maxNumber := 10 ^ 30
private def budget := 100000000

private def readStream (grid : Grid) (json : Json) : Result Source := do
  let edge := ["color", "side", "index"]
  json.record "a stream" (edge ++ ["period", "warmup"]) ["early"]
  let packet ← readSource grid (.object (edge.map fun key => (key, json.field key)))
  let period ← (json.field "period").limited "a period" 1 maxNumber
  let warmup ← (json.field "warmup").limited "a warmup" 0 maxNumber
  let early ← ((json.field? "early").getD (.array #[])).list "early" (·.asNatural "an early tick")
  require (early.all (· < warmup)) "an early tick must be before the warmup"
  require (distinct early) "an early tick is listed twice"
  return { packet, period, warmup, early }

private def readTimed (grid : Grid) (json : Json) : Result Timed := do
  let bar := json.field "bar"
  bar.record "bar" ["start", "goal"]
  let start ← (bar.field "start").limited "the bar's start" 0 maxNumber
  let goal ← (bar.field "goal").limited "the bar's goal" (start + 1) maxNumber
  let sources ← (json.field "streams").list "streams" (readStream grid)
  let pace ← (json.field "pace").limited "pace" 1 maxNumber
  return {
    game := { board := grid.board, placed := grid.layout, sources, start, goal, pace }
    letters := grid.letters
    netted := ← (json.field "ties").choice "ties" [("net", true), ("each", false)] }

/-- The kind `win`. The game is played here, so that running out of budget is no rejection. -/
def readWin (json : Json) : Result Certificate := do
  let won ← readVerdict json
  json.certificate (["board", "streams", "bar", "pace", "ties"] ++ if won then ["layout", "time"] else [])
  let grid ← Grid.read (json.field "board") "board"
  let timed ← readTimed grid json
  let tooLong := .unreadable "there is too much to replay tick by tick"
  if won then
    let time ← (json.field "time").limited "time" 0 maxNumber
    let layout ← readLayout grid (json.field "layout")
    require (grid.arrows.all fun (cell, arrow) => layout cell = arrow)
      "the layout changes a pre-placed arrow"
    match ran : Win.winningTick timed.game timed.netted layout budget with
    | some found => return .win timed layout time found ⟨_, ran⟩
    | none => throw tooLong
  else
    within (grid.cells.count none - grid.board.sinks.length ≤ 16)
      "a refutation is for at most 16 free cells"
    match ran : Win.anyWinningTick timed.game timed.netted budget with
    | some found => return .noWin timed found ⟨_, ran⟩
    | none => throw tooLong

end Tgingtli.Checker
