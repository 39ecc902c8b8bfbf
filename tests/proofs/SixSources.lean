import Tgingtli.Statement.SixSources

/-! For `test_six_sources.py`: each formula's game, as the fields of a certificate of kind `win`.
A line of the file is the number of variables, and then the literals, three to a clause. -/
open Tgingtli

def letter (color : Nat) : String := ["R", "G", "B"][color]!

def word (game : Game) (cell : Cell) : String :=
  match game.board.sinks.idxOf? cell, game.placed cell with
  | some color, _ => letter color
  | none, none => "."
  | none, some ⟨color, way⟩ =>
    (letter color).toLower ++ match way with | .up => "^" | .down => "v" | .left => "<" | .right => ">"

def stream (source : Source) : String :=
  let ⟨color, (row, column), heading⟩ := source.packet
  let (side, index) := match heading with
    | .down => ("top", column) | .up => ("bottom", column)
    | .right => ("left", row) | .left => ("right", row)
  s!"\{\"color\": \"{letter color}\", \"side\": \"{side}\", \"index\": {index}, " ++
    s!"\"period\": {source.period}, \"warmup\": {source.warmup}, \"early\": {source.early}}"

def main (arguments : List String) : IO Unit := do
  for line in ← IO.FS.lines arguments.head! do
    let names :: literals := (line.splitOn " ").map String.toInt! | continue
    let clauses := (List.range (literals.length / 3)).map fun k => (literals.drop (3 * k)).take 3
    let game := SixSources.game ⟨names.toNat, clauses⟩
    let rows := (List.range game.board.height).map fun row : Nat =>
      String.quote <| " ".intercalate <|
        (List.range game.board.width).map fun column : Nat => word game (row, column)
    IO.println <| s!"\{\"board\": {rows}, \"streams\": {game.sources.map stream}, " ++
      s!"\"bar\": \{\"start\": {game.start}, \"goal\": {game.goal}}, \"pace\": {game.pace}}"
