import Tgingtli.Statement

/-!
# The timed game

To be held against sections 1 and 3.1 of the paper. Time passes in ticks, from 0. In a tick, the
player's arrows are placed, the sources emit, the packets move, and the loading bar is tested.
Packets do not meet, so each is followed alone.
-/
set_option linter.missingDocs true

namespace Tgingtli

/-- A source emits at the ticks `early`, then at `warmup`, and once in every period after that. -/
structure Source where
  /-- What it emits: a packet that has just come in over a boundary edge. -/
  packet : Packet
  /-- The ticks from one packet to the next, after the warm-up. -/
  period : Nat
  /-- The tick at which the warm-up is over. -/
  warmup : Nat
  /-- The ticks at which it emits during the warm-up. -/
  early : List Nat := []
  deriving DecidableEq, Repr

/-- The source emits a packet at this tick. -/
def Source.Emits (source : Source) (tick : Nat) : Prop :=
  if tick < source.warmup then tick ∈ source.early else (tick - source.warmup) % source.period = 0
deriving Decidable

/-- All that the player is given. -/
structure Game where
  /-- The grid and its sinks. -/
  board : Board
  /-- The arrows that are down from the start. -/
  placed : Layout
  /-- The sources. Several may share an edge. -/
  sources : List Source
  /-- The paper's `k₀`, at which the loading bar starts. -/
  start : Nat
  /-- The paper's `k*`, at which the player wins. -/
  goal : Nat
  /-- The ticks that a packet spends in each cell. -/
  pace : Nat := 1

/-- The game has `c` colors, and makes sense. -/
def Game.WellFormed (game : Game) (c : Nat) : Prop :=
  game.board.HasColors c ∧ game.start < game.goal ∧ 0 < game.pace ∧
    (∀ cell arrow, game.placed cell = some arrow → game.board.Free cell ∧ arrow.color < c) ∧
    ∀ source ∈ game.sources, game.board.Enters source.packet ∧ 0 < source.period ∧
      ∀ tick ∈ source.early, tick < source.warmup

/-- The length of the game's description, up to a polynomial, with every number in unary. -/
def Game.size (game : Game) : Nat :=
  game.board.height * game.board.width + game.start + game.goal + game.pace +
    (game.sources.map fun source => source.period + source.warmup + source.early.length).sum

/-- What the player does: for each cell, the tick at which it is filled and the arrow, if any. -/
abbrev Play := Cell → Option (Nat × Arrow)

/-- The play that puts a layout down at once, and does nothing more. -/
def Play.atOnce (layout : Layout) : Play := fun cell => (layout cell).map (0, ·)

/-- The play that places no arrow. -/
def Play.idle : Play := fun _ => none

/-- The arrows at a tick. The player cannot replace one that was down from the start. -/
def Game.layoutAt (game : Game) (play : Play) (tick : Nat) : Layout := fun cell =>
  match game.placed cell, play cell with
  | some arrow, _ => some arrow
  | none, some (time, arrow) => if time ≤ tick then some arrow else none
  | none, none => none

/-- Where a packet that came in at the tick `emitted` is after a number of moves. It is turned by
the arrows of the tick at which it enters a cell. After a sink or the boundary, it is gone. -/
def Game.travel (game : Game) (play : Play) (packet : Packet) (emitted : Nat) : Nat → Option Packet
  | 0 => some packet
  | moves + 1 => (game.travel play packet emitted moves).bind fun p =>
    if game.board.Free p.cell then some (p.step (game.layoutAt play (emitted + moves * game.pace)))
    else none

/-- What a packet does to the bar as it enters its cell: nothing in a free cell, 1 in its own
sink, and -1 in another sink or off the board. -/
def Board.effect (board : Board) (p : Packet) : Int :=
  if board.Free p.cell then 0 else if board.sinks[p.color]? = some p.cell then 1 else -1

/-- How many of a source's packets have this effect at this tick. -/
def Game.count (game : Game) (play : Play) (source : Source) (tick : Nat) (effect : Int) : Nat :=
  (List.range (tick + 1)).countP fun moves =>
    let emitted := tick - moves * game.pace
    moves * game.pace ≤ tick ∧ source.Emits emitted ∧
      (game.travel play source.packet emitted moves).map game.board.effect = some effect

/-- A -1 or a 1 for each packet that ends at this tick, listed source by source. -/
def Game.arrivals (game : Game) (play : Play) (tick : Nat) : List Int :=
  game.sources.flatMap fun source =>
    .replicate (game.count play source tick (-1)) (-1) ++ .replicate (game.count play source tick 1) 1

/-- The loading bar as a tick begins. -/
def Game.bar (game : Game) (play : Play) : Nat → Int
  | 0 => game.start
  | tick + 1 => game.bar play tick + (game.arrivals play tick).sum

/-- A rule for packets that end in the same tick, which the paper leaves open. It may put them in
any order, and into batches of any size. The bar is tested after each batch. -/
structure Ties where
  /-- The batches for a tick and its arrivals. -/
  batches : Nat → List Int → List (List Int)
  /-- Each arrival is in exactly one batch. -/
  fair : ∀ tick arrivals, (batches tick arrivals).flatten.Perm arrivals

/-- The rule that tests the bar once a tick, on the net effect. -/
def Ties.net : Ties := ⟨fun _ arrivals => [arrivals], by simp⟩

/-- The rule that tests the bar after each packet, in the listed order. -/
def Ties.each : Ties := ⟨fun _ arrivals => arrivals.map ([·]), by simp [← List.flatMap_def]⟩

/-- How a game can end. -/
inductive Outcome
  | /-- The bar has reached the goal. -/ win
  | /-- The bar has gone below zero. -/ loss
  deriving DecidableEq, Repr

/-- Adds the batches to the bar in turn, until it is out of range. -/
def Game.test (game : Game) (bar : Int) : List (List Int) → Option Outcome
  | [] => none
  | batch :: later =>
    if game.goal ≤ bar + batch.sum then some .win
    else if bar + batch.sum < 0 then some .loss
    else game.test (bar + batch.sum) later

/-- How the game ends in this tick, if it has not ended before. -/
def Game.outcomeAt (game : Game) (ties : Ties) (play : Play) (tick : Nat) : Option Outcome :=
  game.test (game.bar play tick) (ties.batches tick (game.arrivals play tick))

/-- The game ends at this tick, and in this way. -/
def Game.Ends (game : Game) (ties : Ties) (play : Play) (tick : Nat) (outcome : Outcome) : Prop :=
  game.outcomeAt ties play tick = some outcome ∧
    ∀ earlier < tick, game.outcomeAt ties play earlier = none

/-- The simulation problem: the bar reaches the goal before it goes below zero. -/
def Game.Wins (game : Game) (ties : Ties) (play : Play) : Prop := ∃ tick, game.Ends ties play tick .win

/-- The game problem: some play wins. -/
def Game.Winnable (game : Game) (ties : Ties) : Prop := ∃ play, game.Wins ties play

end Tgingtli
