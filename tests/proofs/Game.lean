import Tgingtli.Statement.Game

/-!
For `test_game.py`. Each line of the file is a game with a play, as groups of numbers. Prints how it
ends within 40 ticks, and the bar as the ticks 10, 20 and 40 begin.
-/
open Tgingtli

def direction (k : Nat) : Direction := [Direction.up, .down, .left, .right].getD k .up

/-- Reads the groups that begin with `tag`. -/
def tagged (groups : List (List Nat)) (tag : Nat) : List (List Nat) :=
  groups.filterMap fun group => if group.head? = some tag then group.tail else none

def arrowOn (arrows : List (List Nat)) : Play := fun cell =>
  arrows.findSome? fun
    | [time, row, column, color, way] =>
      if cell = (↑row, ↑column) then some (time, ⟨color, direction way⟩) else none
    | _ => none

def main (arguments : List String) : IO Unit := do
  for line in ← IO.FS.lines arguments.head! do
    let [height, width, start, goal, pace, netted] :: groups :=
        (line.splitOn ";").map fun part => (part.splitOn " ").map String.toNat!
      | throw (.userError s!"not a game: {line}")
    let sinks := (tagged groups 0).map fun cell => (Int.ofNat cell[0]!, Int.ofNat cell[1]!)
    let sources := (tagged groups 3).filterMap fun
      | color :: row :: column :: way :: period :: warmup :: early =>
        some (Source.mk ⟨color, (row, column), direction way⟩ period warmup early)
      | _ => none
    let placed cell := (arrowOn (tagged groups 1) cell).map (·.2)
    let game : Game := { board := ⟨height, width, sinks⟩, placed, sources, start, goal, pace }
    let play := arrowOn (tagged groups 2)
    let ties := if netted = 1 then Ties.net else .each
    let ending := (List.range 40).findSome? fun tick =>
      (game.outcomeAt ties play tick).map fun outcome =>
        s!"[{tick}, \"{if outcome = .win then "win" else "loss"}\"]"
    IO.println s!"[{ending.getD "null"}, {[10, 20, 40].map (game.bar play)}]"
