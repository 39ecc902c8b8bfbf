import Tgingtli.Game.Counting

/-!
# Fates

When all arrows are down before play, every packet of a source ends alike. So the arrivals of a
tick can be read off the sources' fates, with no packet moved.
-/
namespace Tgingtli.Checker.Win

/-- How a packet ends, and after how many moves. -/
inductive Fate
  | delivered (moves : Nat)
  | loops
  | damages (moves : Nat)
  deriving DecidableEq, Hashable

namespace Fate

/-- What the packet adds to the bar. -/
def effect : Fate → Int
  | delivered _ => 1
  | loops => 0
  | damages _ => -1

/-- The moves until it does so. -/
def moves : Fate → Nat
  | delivered moves | damages moves => moves
  | loops => 0

/-- What a source with this fate adds to the bar at a tick, if it emits at the ticks `emits`. -/
@[inline] def gain (fate : Fate) (pace : Nat) (emits : Nat → Bool) (tick : Nat) : Int :=
  if fate.moves * pace ≤ tick ∧ emits (tick - fate.moves * pace) then fate.effect else 0

open Classical in
/-- The fate of a packet in the statement's game. -/
noncomputable def of (game : Game) (layout : Layout) (p : Packet) : Fate :=
  if ends : ∃ moves, game.Arrives (.atOnce layout) p 0 moves 1 then delivered ends.choose
  else if ends : ∃ moves, game.Arrives (.atOnce layout) p 0 moves (-1) then damages ends.choose
  else loops

end Fate

variable {game : Game} {layout : Layout} {p : Packet} {moves tick : Nat} {effect : Int}

theorem layoutAt_atOnce (tick : Nat) :
    game.layoutAt (.atOnce layout) tick = fun cell => (game.placed cell).or (layout cell) := by
  funext cell
  simp only [Game.layoutAt, Play.atOnce]
  cases game.placed cell <;> cases layout cell <;> simp

/-- The tick at which a packet comes in makes no difference. -/
theorem arrives_atOnce (emitted : Nat) : game.Arrives (.atOnce layout) p emitted moves effect ↔
    game.Arrives (.atOnce layout) p 0 moves effect := by
  suffices game.travel (.atOnce layout) p emitted moves = game.travel (.atOnce layout) p 0 moves by
    simp only [Game.Arrives, this]
  induction moves <;> simp only [Game.travel, layoutAt_atOnce, *]

theorem Fate.of_eq {fate : Fate} (arrives : game.Arrives (.atOnce layout) p 0 fate.moves fate.effect) :
    of game layout p = fate := by
  have same {moves effect} (other : game.Arrives (.atOnce layout) p 0 moves effect) :=
    arrives.unique other
  unfold of
  split
  next ends => have := same ends.choose_spec; cases fate <;> simp_all [Fate.moves, Fate.effect]
  split
  next ends => have := same ends.choose_spec; cases fate <;> simp_all [Fate.moves, Fate.effect]
  next one two =>
    cases fate
    · exact (one ⟨_, arrives⟩).elim
    · rfl
    · exact (two ⟨_, arrives⟩).elim

private theorem count_eq {source : Source} (pace : 0 < game.pace) (real : effect = 1 ∨ effect = -1) :
    game.count (.atOnce layout) source tick effect =
      if (Fate.of game layout source.packet).gain game.pace (source.Emits ·) tick = effect
      then 1 else 0 := by
  have known {moves result} (arrives : game.Arrives (.atOnce layout) source.packet 0 moves result) :=
    Game.count_of_arrives (tick := tick) (effect := effect) pace (by omega)
      fun emitted _ => (arrives_atOnce emitted).2 arrives
  unfold Fate.of
  split
  next ends => rw [known ends.choose_spec]; simp only [Fate.gain, Fate.moves, Fate.effect]; grind
  split
  next ends => rw [known ends.choose_spec]; simp only [Fate.gain, Fate.moves, Fate.effect]; grind
  next one two =>
    rw [if_neg (by simp [Fate.gain, Fate.effect]; omega), Game.count, List.countP_eq_zero]
    intro moves _ counted
    have arrives := (arrives_atOnce _).1 ⟨by omega, (of_decide_eq_true counted).2.2⟩
    obtain rfl | rfl := real
    · exact one ⟨_, arrives⟩
    · exact two ⟨_, arrives⟩

/-- The statement's arrivals are the sources' gains, without the zeros. -/
theorem arrivals_atOnce (pace : 0 < game.pace) : game.arrivals (.atOnce layout) tick =
    (game.sources.map fun source =>
      (Fate.of game layout source.packet).gain game.pace (source.Emits ·) tick).filter (· ≠ 0) := by
  simp only [Game.arrivals, count_eq pace (.inl rfl), count_eq pace (.inr rfl)]
  induction game.sources with
  | nil => rfl
  | cons source _ step =>
    rw [List.flatMap_cons, step, List.map_cons, Fate.gain]
    split <;> cases Fate.of game layout source.packet <;> rfl

end Tgingtli.Checker.Win
