import Tgingtli.Statement.Formula
import Tgingtli.Statement.Moduli
import Tgingtli.Statement.Row

/-!
# Winning is Σ₂ᵖ-hard, on one empty row

The player chooses the values of the outer variables, and the rounds then run through all values
of all variables. A round makes variable `v` true if it is 2 modulo `oddPrime v`, and false if it
is 0. In a round that gives a model, and agrees with the player, the bar dips below zero. It can
reach the goal only after all those rounds.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- No model has these values for the variables 1 to `outer`. Whether there are such values is the
Σ₂ᵖ-complete question whether `∀ y ∃ x, formula` is false. -/
def Formula.Refutes (formula : Formula) (outer : Nat) (choice : Nat → Bool) : Prop :=
  ¬ ∃ value, formula.HasModel value ∧ ∀ v, 1 ≤ v → v ≤ outer → value v = choice v

namespace SigmaTwo

/-- A cell with four sources of one period: a red and a blue one above it, and again below it. -/
structure Gadget where
  /-- Their period, in rounds. -/
  period : Nat
  /-- The rounds in which the two red sources first emit. -/
  red : Nat × Nat
  /-- The rounds in which the two blue sources first emit. -/
  blue : Nat × Nat

/-- The sources of a gadget in a column. -/
def Gadget.sources (gadget : Gadget) (column : Nat) : List Source :=
  [{ packet := Row.packet column true .down, period := gadget.period, warmup := gadget.red.1 },
   { packet := Row.packet column true .up, period := gadget.period, warmup := gadget.red.2 },
   { packet := Row.packet column false .down, period := gadget.period, warmup := gadget.blue.1 },
   { packet := Row.packet column false .up, period := gadget.period, warmup := gadget.blue.2 }]

/-- The player's choice for a variable: `r<` is true and `b>` false. The bar dips by 1 in the
rounds that give this value, and in those that are 1 modulo the prime. -/
def choice (v : Nat) : Gadget := { period := oddPrime v, red := (0, 2), blue := (1, 1) }

/-- With `r<`, the bar is higher by 2 as the last round of each period begins. -/
def timer (v : Nat) : Gadget :=
  let p := oddPrime v
  { period := p, red := (p - 2, p - 2), blue := (p - 1, p - 1) }

/-- With either arrow, the bar dips by 2 in one round of each period, since damage is faster than
delivery. -/
def dip (period round : Nat) : Gadget := { period, red := (round, round), blue := (round, round) }

/-- The round makes one of the clause's literals true. -/
def satisfies (round : Nat) (clause : List Int) : Bool :=
  clause.any fun literal => round % oddPrime literal.natAbs = if 0 < literal then 2 else 0

/-- After so many rounds, the values of a clause's variables repeat. -/
def period (clause : List Int) : Nat := (clause.map (oddPrime ·.natAbs)).foldr Nat.lcm 1

/-- A dip in each round that satisfies the clause. -/
def dips (clause : List Int) : List Gadget :=
  ((List.range (period clause)).filter (satisfies · clause)).map (dip (period clause))

/-- The gadgets other than the choices. Timer 0 and the dip in every round belong to no variable
or clause, and are there so that a formula may have none. -/
def clockwork (formula : Formula) : List Gadget :=
  (List.range (formula.variables + 1)).map timer ++ dip 1 0 :: formula.clauses.flatMap dips

/-- The reduction, in rounds. The gadgets are in the columns from 2 on, and the cell beside each
sink has none. The bar goes below zero only if all clauses and all choices dip together, and it
reaches the goal only if all timers are high together. -/
def row (formula : Formula) (outer : Nat) : Row :=
  let gadgets := (List.range' 1 outer).map choice ++ clockwork formula
  let start := 2 * formula.clauses.length + outer + 1
  { cells := gadgets.length + 2
    sources := (gadgets.zipIdx 2).flatMap fun (gadget, column) => gadget.sources column
    start, goal := start + 2 * (formula.variables + 1) }

/-- The layout for a choice of values. Variable `v` is in column `v + 1`; other cells get `r<`. -/
def layout (formula : Formula) (outer : Nat) (choice : Nat → Bool) : Layout := fun cell =>
  if (row formula outer).game.board.Free cell then
    some (Row.arrow (if cell.2 ≤ outer + 1 then choice (cell.2.toNat - 1) else true))
  else none

end SigmaTwo

open SigmaTwo in
/-- With two colors on one empty row, and against arrows placed at any time, a game can be won just
when some values of the variables 1 to `outer` extend to no model. Their layout then wins if
it is placed before play. -/
def Statement.sigma_two : Prop :=
  ∀ (formula : Formula) (outer : Nat), formula.ThreeCNF → outer ≤ formula.variables →
    let game := (row formula outer).game
    game.OneEmptyRow ∧ game.size ≤ (2 * formula.size + 4) ^ 20 ∧
    ∀ ties,
      (game.Winnable ties ↔ ∃ choice, formula.Refutes outer choice) ∧
      ∀ choice, formula.Refutes outer choice →
        game.Wins ties (.atOnce (layout formula outer choice))

end Tgingtli
