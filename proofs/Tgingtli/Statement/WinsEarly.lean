import Tgingtli.Statement.Game

/-!
# A game that can be won can be won early

The proofs of Lemmas 3.1 and 3.2 guess when each arrow is placed, and when the game is won. They
leave out why those times can be written with polynomially many bits.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- The game could be written in `n` symbols, with its goal and its warm-ups in binary, and its pace
and its periods in unary. -/
def Game.FitsIn (game : Game) (n : Nat) : Prop :=
  game.board.height * game.board.width ≤ n ∧ game.pace ≤ n ∧ game.sources.length ≤ n ∧
    game.goal ≤ 2 ^ n ∧ ∀ source ∈ game.sources, source.period ≤ n ∧ source.warmup ≤ 2 ^ n

/-- If some play wins, then in some play the times of the win and of every arrow have polynomially
many bits. This holds if the bar is tested once a tick, and if it is tested after each packet. -/
def Statement.wins_early : Prop :=
  ∀ (game : Game) (c n : Nat) (ties : Ties), game.WellFormed c → game.FitsIn n →
    ties = .net ∨ ties = .each → game.Winnable ties →
      ∃ play tick, game.Ends ties play tick .win ∧ tick < 2 ^ (6000 * n ^ 5) ∧
        ∀ cell time arrow, play cell = some (time, arrow) → time ≤ 2 ^ (6000 * n ^ 5)

end Tgingtli
