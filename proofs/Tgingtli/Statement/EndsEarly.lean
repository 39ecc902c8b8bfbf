import Tgingtli.Statement.Game

/-!
# A play that ends does so early

This is the core of Lemma 3.2, and of the proof that simulation is in P^NP. That the bar can be
computed at any one tick in polynomial time is not stated here.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- Nothing new happens after the tick `last`: no warm-up lasts longer, no arrow is placed later,
and the rule for ties does not change. The rules `Ties.net` and `Ties.each` never change. -/
def Game.Settled (game : Game) (ties : Ties) (play : Play) (last : Nat) : Prop :=
  (∀ source ∈ game.sources, source.warmup ≤ last) ∧
  (∀ cell time arrow, game.board.Free cell → play cell = some (time, arrow) → time ≤ last) ∧
  ∀ tick, last ≤ tick → ties.batches tick = ties.batches last

/-- Within so many ticks, a packet among fixed arrows ends or is in a loop. -/
def Game.journey (game : Game) : Nat := (4 * (game.board.height * game.board.width) + 1) * game.pace

/-- The least common multiple of the periods. -/
def Game.commonPeriod (game : Game) : Nat := (game.sources.map (·.period)).foldr Nat.lcm 1

/-- The number of cells, the pace, the goal and every period are at most this number. -/
def Game.NumbersUpTo (game : Game) (most : Nat) : Prop :=
  game.board.height * game.board.width ≤ most ∧ game.pace ≤ most ∧ game.goal ≤ most ∧
    ∀ source ∈ game.sources, source.period ≤ most

/-- A play that ever ends does so within a journey of the last event, and one common period for each
unit of the bar. If all sources have one period, that is the common one. In any case the tick has
polynomially many bits, even if all numbers are binary. -/
def Statement.ends_early : Prop :=
  ∀ (game : Game) (c : Nat) (ties : Ties) (play : Play) (last tick : Nat) (outcome : Outcome),
    game.WellFormed c → game.Settled ties play last → game.Ends ties play tick outcome →
      tick < last + game.journey + game.goal * game.commonPeriod ∧
      (∀ period > 0, (∀ source ∈ game.sources, source.period = period) →
        tick < last + game.journey + game.goal * period) ∧
      ∀ bits, last ≤ 2 ^ bits → game.NumbersUpTo (2 ^ bits) →
        tick < 2 ^ (bits * (game.sources.length + 2) + 3)

/-- No bound holds for rules that keep changing: one game, with no player input, can end at any
tick from 3 on. -/
def Statement.ends_early_needs_a_fixed_rule : Prop :=
  ∃ game : Game, game.WellFormed 2 ∧ ∀ tick ≥ 3, ∃ ties, game.Ends ties .idle tick .win

end Tgingtli
