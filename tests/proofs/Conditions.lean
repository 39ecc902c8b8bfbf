import Tgingtli.Layouts.Decidable

/-! For `test_statement.py`: which of the three conditions each board of a file meets. -/
open Tgingtli

def main (arguments : List String) : IO Unit := do
  for line in ← IO.FS.lines arguments.head! do
    let [height, width, a, b, c, d, e, f] := (line.splitOn " ").map String.toNat!
      | throw (.userError s!"not a board: {line}")
    let board : Board := ⟨height, width, [(a, b), (c, d), (e, f)]⟩
    IO.println ([Condition1 board, Condition2 board, Condition3 board] : List Bool)
