import Tgingtli.Statement.OnePeriod
import Tgingtli.Statement.SigmaTwo

/-!
For `test_rows.py`. Each line of the file has the number of variables, the number of outer ones,
and three literals for each clause. Prints the formula's two games, each as a list of lists.
-/
open Tgingtli

def describe (game : Game) : List (List Int) :=
  [game.board.height, game.board.width, game.start, game.goal, game.pace] ::
    game.board.sinks.flatMap (fun (row, column) => [row, column]) ::
    game.sources.map fun ⟨packet, period, warmup, early⟩ =>
      [(packet.color : Int), packet.cell.2, if packet.heading = .down then 0 else 1, period, warmup] ++
        early.map Int.ofNat

def triples : List Int → List (List Int)
  | a :: b :: c :: later => [a, b, c] :: triples later
  | _ => []

def main (arguments : List String) : IO Unit := do
  for line in ← IO.FS.lines arguments.head! do
    let count :: outer :: literals := (line.splitOn " ").map String.toInt!
      | throw (.userError s!"not a formula: {line}")
    let formula : Formula := ⟨count.toNat, triples literals⟩
    IO.println ([SigmaTwo.row formula outer.toNat, OnePeriod.row formula].map (describe ·.game))
