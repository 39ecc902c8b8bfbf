import Tgingtli.Statement.Game
import Tgingtli.Statement.PeriodicSum

/-!
# Theorems 3.4 and 3.5: from periodic sums to simulation

To be held against section 3.3 of the paper. Blue is color 0, and red is color 1. The paper draws no
board. This one has no empty cell for the player, and all packets end in the blue sink:

    B  b< b< b< b<
    r^ r< r< r< R

Both theorems start from any instance that is `Restricted`, which is what `theorem_3_3` supplies.
-/
set_option linter.missingDocs true

namespace Tgingtli
namespace Adder

/-- A blue and a red source of one period. Their times are counted from the tick whose number is the
board's width, by which a packet from any column can reach the sink. -/
structure Pair where
  /-- The period of both. -/
  period : Nat
  /-- When the first blue packet arrives, and adds 1. -/
  gain : Nat
  /-- When the first red packet arrives, and takes 1. -/
  damage : Nat

/-- The arrows of the drawing. -/
def arrows (width : Nat) : Layout := fun (row, column) =>
  if row = 0 ∧ 1 ≤ column ∧ column < width then some ⟨0, .left⟩
  else if row = 1 ∧ column = 0 then some ⟨1, .up⟩
  else if row = 1 ∧ 1 ≤ column ∧ column + 1 < width then some ⟨1, .left⟩
  else none

/-- A pair enters a column from above. Blue takes `column` moves to the sink, and red two more. -/
def Pair.sources (pair : Pair) (width column : Nat) : List Source :=
  [{ packet := ⟨0, (0, column), .down⟩, period := pair.period,
     warmup := width + pair.gain - column },
   { packet := ⟨1, (0, column), .down⟩, period := pair.period,
     warmup := width + pair.damage - (column + 2) }]

/-- A column for each pair. The bar must rise by `rise` for a win, or fall by `fall` for a loss. -/
def game (pairs : List Pair) (rise fall : Nat) : Game :=
  let width := pairs.length + 2
  { board := ⟨2, width, [(0, 0), (1, pairs.length + 1)]⟩
    placed := arrows width
    sources := (pairs.zipIdx 1).flatMap fun (pair, column) => pair.sources width column
    start := fall - 1
    goal := fall - 1 + rise }

/-- With `round` ticks for each `x`, this pair adds a term as its round begins, and takes it back
`hold` ticks later. -/
def pairOf (round hold : Nat) (term : Term) : Pair :=
  let adds := round * term.residue
  if term.value = 1 then ⟨round * term.period, adds, adds + hold⟩
  else ⟨round * term.period, adds + hold, adds⟩

/-- The paper's timing: one tick for each `x`. The packets that add `f(x)` arrive together with
those that take back `f(x - 1)`, so a partial sum can end the game unless they are netted. -/
def asWritten (terms : List Term) (rise fall : Nat) : Game :=
  game (terms.map (pairOf 1 1)) rise fall

/-- A timing for every rule for ties. With `n` terms, the bar gets `n` more room at each end, so
that no partial sum ends the game. Each `x` has five ticks: the terms are added; the bar goes up by
`n`, down by `2n` and up by `n`, which tests the whole sum at both ends; and the terms are taken
back. -/
def guarded (terms : List Term) (rise fall : Nat) : Game :=
  let n := terms.length
  game (terms.map (pairOf 5 4) ++ .replicate n ⟨5, 1, 2⟩ ++ .replicate n ⟨5, 3, 2⟩)
    (rise + n) (fall + n)

/-- The terms of `-f`. -/
def negated (terms : List Term) : List Term :=
  terms.map fun term => { term with value := -term.value }

end Adder

/-- The game has two colors and a size quadratic in `size`. Under this rule for ties it comes to an
end, and is won exactly if `answer` holds. That is so for every play, and so for `Play.idle`. -/
def Game.Simulates (game : Game) (ties : Ties) (size : Nat) (answer : Prop) : Prop :=
  game.WellFormed 2 ∧ game.size ≤ 100 * size ^ 2 ∧
    ∀ play, (∃ tick outcome, game.Ends ties play tick outcome) ∧ (game.Wins ties play ↔ answer)

/-- Theorem 3.4, under every rule for ties: the game is won exactly if the sum reaches `τ`. -/
def Statement.theorem_3_4 : Prop :=
  ∀ (sum : PeriodicSum) (ties : Ties), sum.Restricted →
    (Adder.guarded sum.terms sum.tau sum.lambda.natAbs).Simulates
      ties sum.size sum.Reaches

/-- Theorem 3.5, under every rule for ties: the game is won exactly if the sum stays below `τ`. -/
def Statement.theorem_3_5 : Prop :=
  ∀ (sum : PeriodicSum) (ties : Ties), sum.Restricted →
    (Adder.guarded (Adder.negated sum.terms) sum.lambda.natAbs sum.tau).Simulates
      ties sum.size ¬ sum.Reaches

/-- The paper's own construction for Theorem 3.4 is right if simultaneous packets are netted. -/
def Statement.theorem_3_4_as_written : Prop :=
  ∀ sum : PeriodicSum, sum.Restricted →
    (Adder.asWritten sum.terms sum.tau sum.lambda.natAbs).Simulates
      .net sum.size sum.Reaches

/-- The paper's own construction for Theorem 3.5 is right if simultaneous packets are netted. -/
def Statement.theorem_3_5_as_written : Prop :=
  ∀ sum : PeriodicSum, sum.Restricted →
    (Adder.asWritten (Adder.negated sum.terms) sum.lambda.natAbs sum.tau).Simulates
      .net sum.size ¬ sum.Reaches

end Tgingtli
