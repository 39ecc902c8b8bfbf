import Std.Data.HashSet
import Tgingtli.Checker.Proved.Win.Replay

/-!
# Fates that outdo others

If every source fares as well under one layout as under another, the bar is never lower there. So
only the lists of fates that no other outdoes need be played.
-/
namespace Tgingtli.Checker.Win

/-- A source, with its early ticks in a set. -/
structure Feed where
  source : Source
  early : Std.HashSet Nat

/-- The source, made quick to ask. -/
def Feed.of (source : Source) : Feed := ⟨source, .ofList source.early⟩

/-- `Source.Emits`. -/
def Feed.emits (feed : Feed) (tick : Nat) : Bool :=
  if tick < feed.source.warmup then tick ∈ feed.early
  else (tick - feed.source.warmup) % feed.source.period = 0

theorem Feed.emits_of (source : Source) : (Feed.of source).emits = (source.Emits · : Nat → Bool) := by
  funext tick
  rw [Bool.eq_iff_iff, decide_eq_true_iff]
  by_cases early : tick < source.warmup <;> simp [emits, of, Source.Emits, early]
  exact decide_eq_true_iff

/-- The course of a game whose sources have these fates. -/
def Course.of (game : Game) (netted : Bool) (feeds : List Feed) (fates : List Fate) : Course :=
  ⟨game, netted, fun tick => feeds.zipWith (fun feed fate => fate.gain game.pace feed.emits tick) fates⟩

/-- The first fate is as good as the second: no later a delivery, no earlier a damage. -/
def Fate.outdoes : Fate → Fate → Bool
  | .delivered one, .delivered other => one ≤ other
  | .damages one, .damages other => other ≤ one
  | one, other => other.effect ≤ one.effect

/-- Source by source, the first fates are as good as the second. -/
def outdo : List Fate → List Fate → Bool
  | [], [] => true
  | one :: ones, other :: others => one.outdoes other && outdo ones others
  | _, _ => false

private theorem outdo_self (fates : List Fate) : outdo fates fates := by
  induction fates with
  | nil => rfl
  | cons fate _ step => cases fate <;> simp [outdo, Fate.outdoes, step]

/-- Adds to `kept` each list that none of them outdoes, within a budget, of which the rest is given. -/
def improving (kept : List (List Fate)) (budget : Nat) :
    List (List Fate) → Option (List (List Fate) × Nat)
  | [] => some (kept, budget)
  | fates :: rest =>
    let cost := kept.length * fates.length
    if budget < cost then none
    else improving (if kept.any (outdo · fates) then kept else fates :: kept) (budget - cost) rest

theorem improving_complete {kept lists best : List (List Fate)} {fates : List Fate} {budget left : Nat}
    (done : improving kept budget lists = some (best, left))
    (due : fates ∈ lists ∨ kept.any (outdo · fates)) : best.any (outdo · fates) := by
  have := outdo_self fates
  fun_induction improving kept budget lists <;> grind

/-- What a source has added to the bar before a tick. -/
private def total (pace : Nat) (feed : Feed) (fate : Fate) (tick : Nat) : Int :=
  fate.effect * (List.range (tick - fate.moves * pace)).countP feed.emits

variable {game : Game} {pace tick : Nat} {feeds : List Feed} {high low : List Fate}

private theorem total_succ (feed : Feed) (fate : Fate) :
    total pace feed fate (tick + 1) = total pace feed fate tick + fate.gain pace feed.emits tick := by
  unfold total Fate.gain
  by_cases late : fate.moves * pace ≤ tick
  · rw [Nat.sub_add_comm late, List.range_succ, List.countP_append, List.countP_singleton]; grind
  · rw [show tick + 1 - fate.moves * pace = tick - fate.moves * pace by omega]; simp [late]

private theorem total_le (feed : Feed) {high low : Fate} (better : high.outdoes low) :
    total pace feed low tick ≤ total pace feed high tick := by
  have mono {a b : Nat} (le : a ≤ b) := (List.range_sublist.2
    (Nat.sub_le_sub_left (Nat.mul_le_mul_right pace le) tick)).countP_le (p := feed.emits)
  cases high <;> cases low <;> simp [Fate.outdoes, Fate.effect] at better <;>
    simp only [total, Fate.effect, Fate.moves]
  case delivered.delivered | damages.damages => have := mono better; omega
  all_goals omega

private def totals (pace : Nat) (feeds : List Feed) (fates : List Fate) (tick : Nat) : Int :=
  (feeds.zipWith (total pace · · tick) fates).sum

private theorem totals_le (better : outdo high low) :
    totals pace feeds low tick ≤ totals pace feeds high tick := by
  fun_induction outdo high low generalizing feeds
  · exact Int.le_refl _
  next step =>
    rw [Bool.and_eq_true] at better
    cases feeds
    · exact Int.le_refl _
    · exact Int.add_le_add (total_le _ better.1) (step better.2)
  · cases better

private theorem bar_eq {netted : Bool} (fates : List Fate) :
    (Course.of game netted feeds fates).bar tick = game.start + totals game.pace feeds fates tick := by
  induction tick with
  | zero =>
    suffices totals game.pace feeds fates 0 = 0 by simp [this, Course.bar, Course.of]
    induction feeds generalizing fates <;> cases fates <;> simp_all [totals, total]
  | succ tick step =>
    rw [Course.bar, step]
    clear step
    simp only [Course.of, totals, total_succ]
    induction feeds generalizing fates with
    | nil => simp
    | cons _ _ step =>
      cases fates with
      | nil => simp
      | cons _ fates => have := step fates; simp only [List.zipWith_cons_cons, List.sum_cons]; omega

/-- The better side wins if the other does, and loses only if the other does. -/
private def Ahead (high low : Option Outcome) : Prop :=
  (low = some .win → high = some .win) ∧ (high = some .loss → low = some .loss)

private theorem test_ahead {above below : Int} (better : outdo high low) (le : below ≤ above) :
    Ahead (game.test (above + totals pace feeds high tick)
        ((feeds.zipWith (fun feed fate => fate.gain pace feed.emits tick) high).map ([·])))
      (game.test (below + totals pace feeds low tick)
        ((feeds.zipWith (fun feed fate => fate.gain pace feed.emits tick) low).map ([·]))) := by
  fun_induction outdo high low generalizing feeds above below
  · simp [Ahead, Game.test]
  next one _ other _ step =>
    rw [Bool.and_eq_true] at better
    cases feeds with
    | nil => simp [Ahead, Game.test]
    | cons feed feeds =>
      have next := total_le (pace := pace) (tick := tick + 1) feed better.1
      have rest := totals_le (pace := pace) (tick := tick) (feeds := feeds) better.2
      have := step (feeds := feeds) better.2 (Int.add_le_add le next)
      simp only [total_succ, totals, Ahead, List.zipWith_cons_cons, List.map_cons, Game.test,
        List.sum_cons, List.sum_nil] at next rest this ⊢
      grind
  · cases better

/-- Better fates win too. -/
theorem wins_of_outdo {netted : Bool} (better : outdo high low)
    (won : (Course.of game netted feeds low).WinsAt tick) :
    ∃ tick, (Course.of game netted feeds high).WinsAt tick := by
  have ahead (tick) : Ahead ((Course.of game netted feeds high).outcome tick)
      ((Course.of game netted feeds low).outcome tick) := by
    cases netted
    · rw [Course.outcome, Course.outcome, bar_eq, bar_eq]
      exact test_ahead better (Int.le_refl _)
    · have le : (Course.of game true feeds low).bar (tick + 1) ≤
          (Course.of game true feeds high).bar (tick + 1) := by
        rw [bar_eq, bar_eq]; exact Int.add_le_add_left (totals_le better) _
      simp only [Course.bar, Ahead, Course.outcome, Course.test, Course.of, if_true, Game.test] at le ⊢
      grind
  refine Classical.byContradiction fun never => ?_
  have goes (now) (le : now ≤ tick) : (Course.of game netted feeds high).Goes now := by
    induction now with
    | zero => nofun
    | succ now step =>
      refine (step (by omega)).succ (Option.eq_none_iff_forall_ne_some.2 ?_)
      rintro (_ | _) ends
      · exact never ⟨now, ends, step (by omega)⟩
      · cases ((ahead now).2 ends).symm.trans (won.2 now le)
  exact never ⟨tick, (ahead tick).1 won.1, goes tick (Nat.le_refl _)⟩

end Tgingtli.Checker.Win
