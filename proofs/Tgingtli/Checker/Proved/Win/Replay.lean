import Tgingtli.Checker.Proved.Win.Fate

/-!
# Playing a game from its gains

A `Course` is a game of which only the gains are left: at each tick, one for each source. It is
played tick by tick. Once the gains repeat, a period without a rise shows that it is never won.
-/
namespace Tgingtli.Checker.Win

/-- A game, the rule for its ties, and what each source adds to the bar at each tick. -/
structure Course where
  game : Game
  /-- Whether the bar is tested once a tick, or after each source. -/
  netted : Bool
  gains : Nat → List Int

namespace Course

/-- How a tick with these gains ends the game, from this value of the bar. -/
def test (course : Course) (bar : Int) (gains : List Int) : Option Outcome :=
  course.game.test bar (if course.netted then [gains] else gains.map ([·]))

/-- The bar as a tick begins. -/
def bar (course : Course) : Nat → Int
  | 0 => course.game.start
  | tick + 1 => course.bar tick + (course.gains tick).sum

/-- How the game ends in this tick, if it has not ended before. -/
def outcome (course : Course) (tick : Nat) : Option Outcome :=
  course.test (course.bar tick) (course.gains tick)

/-- The game has not ended before this tick. -/
def Goes (course : Course) (tick : Nat) : Prop := ∀ earlier < tick, course.outcome earlier = none

/-- The game is won at this tick. -/
def WinsAt (course : Course) (tick : Nat) : Prop :=
  course.outcome tick = some .win ∧ course.Goes tick

/-- The tick at which the replay stops, and whether with a win; or nothing, if `left` ticks do not
suffice. From the tick `settled` on, `mark` is the bar at that tick. -/
def replay (course : Course) (settled : Nat) (again : Option Nat) (tick : Nat) (bar mark : Int) :
    (left : Nat) → Option (Nat × Bool)
  | 0 => none
  | left + 1 =>
    if again = some tick ∧ bar ≤ mark then some (tick, false) else
    let gains := course.gains tick
    match course.test bar gains with
    | some outcome => some (tick, outcome = .win)
    | none => course.replay settled again (tick + 1) (bar + gains.sum)
      (if tick = settled then bar else mark) left

variable {course : Course} {tick settled period : Nat}

theorem Goes.succ (goes : course.Goes tick) (on : course.outcome tick = none) :
    course.Goes (tick + 1) := fun earlier _ =>
  if now : earlier = tick then now ▸ on else goes earlier (by omega)

private theorem test_mono {game : Game} {low high : Int} (batches : List (List Int)) (le : low ≤ high)
    (won : game.test low batches = some .win) : game.test high batches = some .win := by
  induction batches generalizing low high with
  | nil => cases won
  | cons batch _ step =>
    have := step (Int.add_le_add_right le batch.sum)
    simp only [Game.test] at won ⊢; grind

private theorem never_wins (positive : 0 < period)
    (repeats : ∀ tick ≥ settled, course.gains (tick + period) = course.gains tick)
    (goes : course.Goes (settled + period))
    (level : course.bar (settled + period) ≤ course.bar settled) : course.outcome tick ≠ some .win := by
  have lower (more) : course.bar (settled + more + period) ≤ course.bar (settled + more) := by
    induction more with
    | zero => exact level
    | succ more step =>
      rw [← Nat.add_assoc, Nat.add_right_comm _ 1, bar, bar, repeats _ (by omega)]; omega
  induction tick using Nat.strongRecOn with | _ tick step => ?_
  by_cases early : tick < settled + period
  · simp [goes tick early]
  obtain ⟨more, rfl⟩ : ∃ more, tick = settled + more + period := ⟨tick - settled - period, by omega⟩
  rw [outcome, repeats _ (by omega)]
  exact fun won => step (settled + more) (by omega) (test_mono _ (lower more) won)

theorem replay_sound {again : Option Nat} {mark : Int} {left last : Nat} {won : Bool}
    (repeats : ∀ time ∈ again, ∃ period > 0, time = settled + period ∧
      ∀ tick ≥ settled, course.gains (tick + period) = course.gains tick)
    (goes : course.Goes tick) (marked : settled < tick → mark = course.bar settled)
    (done : course.replay settled again tick (course.bar tick) mark left = some (last, won)) :
    if won then course.WinsAt last else ∀ tick, ¬ course.WinsAt tick := by
  induction left generalizing tick mark with
  | zero => cases done
  | succ left step =>
    simp only [replay] at done
    split at done
    next level =>
      cases done
      obtain ⟨period, positive, rfl, repeats⟩ := repeats _ level.1
      exact fun _ wins => never_wins positive repeats goes (marked (by omega) ▸ level.2) wins.1
    split at done
    next outcome ends =>
      cases done
      cases outcome
      · exact ⟨ends, goes⟩
      · intro other wins
        have ends : course.outcome _ = _ := ends
        have := wins.1
        have := wins.2 last
        have := goes other
        grind
    next on => exact step (goes.succ on) (by grind) done

private theorem sum_filter (gains : List Int) : (gains.filter (· ≠ 0)).sum = gains.sum := by
  induction gains <;> grind

private theorem test_filter {game : Game} {bar : Int} (gains : List Int)
    (range : 0 ≤ bar ∧ bar < game.goal) :
    game.test bar ((gains.filter (· ≠ 0)).map ([·])) = game.test bar (gains.map ([·])) := by
  induction gains generalizing bar with
  | nil => rfl
  | cons gain gains step =>
    have := @step (bar + gain)
    by_cases zero : gain = 0 <;> simp [Game.test, zero] at this ⊢ <;> grind

/-- The course is the statement's game, if its gains are the arrivals with some zeros. -/
theorem ends_iff {play : Play} (below : course.game.start < course.game.goal)
    (same : ∀ tick, course.game.arrivals play tick = (course.gains tick).filter (· ≠ 0)) :
    course.game.Ends (if course.netted then .net else .each) play tick .win ↔ course.WinsAt tick := by
  generalize rule : (if course.netted then Ties.net else .each) = ties
  have bars (tick) : course.game.bar play tick = course.bar tick := by
    induction tick <;> simp only [Game.bar, bar, sum_filter, *]
  have now {tick} (goes : ∀ earlier < tick, course.game.outcomeAt ties play earlier = none) :
      course.game.outcomeAt ties play tick = course.outcome tick := by
    have range := Game.in_range below goes
    rw [Game.outcomeAt, outcome, test, same, ← bars, ← rule]
    split
    · simp only [Ties.net, Game.test, sum_filter]
    · exact test_filter _ range
  have before (tick) :
      (∀ earlier < tick, course.game.outcomeAt ties play earlier = none) ↔ course.Goes tick := by
    induction tick with
    | zero => simp [Goes]
    | succ tick step =>
      rw [Goes, Nat.forall_lt_succ_right, Nat.forall_lt_succ_right, ← Goes, ← step]
      exact and_congr_right fun goes => by rw [now goes]
  rw [WinsAt, ← before]
  exact and_congr_left fun goes => by rw [now goes]

end Course
end Tgingtli.Checker.Win
