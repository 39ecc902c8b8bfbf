import Tgingtli.Checker.Proved.Win.Explore
import Tgingtli.Checker.Proved.Win.Outdo

/-!
# Certificates of kind `win`

A win is replayed. For a "no", the fates under all layouts are found, and those that no others outdo
are replayed. Each function gives nothing if its budget runs out.
-/
namespace Tgingtli.Checker.Win

/-- From the tick `settled` on, the source's gains come again after `period` ticks. -/
private def Repeats (pace settled period : Nat) (feed : Feed) (fate : Fate) : Prop :=
  fate = .loops ∨ feed.source.warmup + fate.moves * pace ≤ settled ∧ period % feed.source.period = 0
deriving Decidable

/-- The tick of the win, if there is one, and the rest of the budget. A tick costs 20, and 1 for each
source that does not loop. -/
private def play (game : Game) (netted : Bool) (feeds : List Feed) (fates : List Fate) (budget : Nat) :
    Option (Option Nat × Nat) :=
  let live := (feeds.zip fates).filter (·.2 ≠ .loops)
  let settled := live.foldl (init := 0) fun late (feed, fate) =>
    max late (feed.source.warmup + fate.moves * game.pace)
  -- No replay gets as far as a period that is cut short here.
  let period := live.foldl (fun period (feed, _) => min budget (period.lcm feed.source.period)) 1
  let again := if 0 < period ∧ ∀ pair ∈ feeds.zip fates, Repeats game.pace settled period pair.1 pair.2
    then some (settled + period) else none
  let cost := 20 + live.length
  ((Course.of game netted feeds fates).replay settled again 0 game.start 0 (budget / cost)).map
    fun (last, won) => (if won then some last else none, budget - (last + 1) * cost)

/-- The tick at which the layout wins, if it does. -/
def winningTick (game : Game) (netted : Bool) (layout : Layout) (budget : Nat) : Option (Option Nat) :=
  match explore game layout budget with
  | some ([fates], left) => (play game netted (game.sources.map .of) fates left).map (·.1)
  | _ => none

private def firstWin (game : Game) (netted : Bool) (feeds : List Feed) (budget : Nat) :
    List (List Fate) → Option (Option Nat)
  | [] => some none
  | fates :: rest =>
    match play game netted feeds fates budget with
    | none => none
    | some (some tick, _) => some tick
    | some (none, left) => firstWin game netted feeds left rest

/-- Each list comes after all that outdo it. -/
private def bestFirst (lists : List (List Fate)) : List (List Fate) :=
  let scored := lists.map fun fates : List Fate =>
    ((fates.map (·.effect)).sum, (fates.map fun fate => fate.effect * (fate.moves : Int)).sum, fates)
  (scored.mergeSort fun (gain, wait, _) (less, more, _) =>
    less < gain ∨ less = gain ∧ wait ≤ more).map (·.2.2)

/-- A tick at which some layout wins, if any does. -/
def anyWinningTick (game : Game) (netted : Bool) (budget : Nat) : Option (Option Nat) := do
  let (lists, left) ← explore game none budget
  let (best, left) ← improving [] left (bestFirst lists)
  firstWin game netted (game.sources.map .of) left best.reverse

variable {game : Game} {netted : Bool} {feeds : List Feed} {layout : Layout} {budget tick : Nat}

private theorem gain_repeats {pace settled period : Nat} {feed : Feed} {fate : Fate}
    (repeats : Repeats pace settled period feed fate) (late : settled ≤ tick) :
    fate.gain pace feed.emits (tick + period) = fate.gain pace feed.emits tick := by
  obtain rfl | ⟨warm, divides⟩ := repeats
  · simp [Fate.gain, Fate.effect]
  have same : feed.emits (tick + period - fate.moves * pace) =
      feed.emits (tick - fate.moves * pace) := by
    rw [Feed.emits, Feed.emits, if_neg (by omega), if_neg (by omega), Nat.sub_sub, Nat.sub_sub,
      Nat.sub_add_comm (by omega), ← Nat.add_mod_mod, divides]
    rfl
  simp only [Fate.gain, same, show fate.moves * pace ≤ tick by omega,
    show fate.moves * pace ≤ tick + period by omega]

private theorem play_sound {fates : List Fate} {won : Option Nat} {left : Nat}
    (done : play game netted feeds fates budget = some (won, left)) :
    match won with
    | some tick => (Course.of game netted feeds fates).WinsAt tick
    | none => ∀ tick, ¬ (Course.of game netted feeds fates).WinsAt tick := by
  obtain ⟨⟨last, wins⟩, ran, same⟩ := Option.map_eq_some_iff.1 done
  have sound := Course.replay_sound (tick := 0) (done := ran) (goes := nofun) (marked := nofun)
    fun time due => by
      obtain ⟨⟨positive, repeats⟩, due⟩ := Option.ite_none_right_eq_some.1 due
      refine ⟨_, positive, (Option.some.inj due).symm, fun tick late => ?_⟩
      simp only [Course.of, ← List.map_uncurry_zip_eq_zipWith]
      exact List.map_congr_left fun pair listed => gain_repeats (repeats pair listed) late
  cases same
  cases wins <;> exact sound

/-- The course of a layout's fates is won just when the statement's game is, and at the same tick. -/
theorem ends_iff_winsAt (sane : game.start < game.goal ∧ 0 < game.pace) :
    game.Ends (if netted then .net else .each) (.atOnce layout) tick .win ↔
      (Course.of game netted (game.sources.map .of)
        (game.sources.map (Fate.of game layout ·.packet))).WinsAt tick :=
  Course.ends_iff (course := .of game netted _ _) sane.1 fun _ => by
    simp [Course.of, arrivals_atOnce sane.2, Feed.emits_of]

theorem winningTick_sound (sane : game.start < game.goal ∧ 0 < game.pace)
    (done : winningTick game netted layout budget = some (some tick)) :
    game.Ends (if netted then .net else .each) (.atOnce layout) tick .win := by
  unfold winningTick at done
  split at done
  next found =>
    obtain ⟨⟨_, _⟩, played, rfl⟩ := Option.map_eq_some_iff.1 done
    rw [ends_iff_winsAt sane,
      List.mem_singleton.1 (explore_complete (layout := layout) (by simp) found)]
    exact play_sound played
  next => cases done

private theorem mem_bestFirst {lists : List (List Fate)} {fates : List Fate} (listed : fates ∈ lists) :
    fates ∈ bestFirst lists := by
  simp only [bestFirst, List.mem_map, List.mem_mergeSort]
  exact ⟨_, ⟨_, listed, rfl⟩, rfl⟩

private theorem firstWin_sound {lists : List (List Fate)}
    (done : firstWin game netted feeds budget lists = some none) :
    ∀ fates ∈ lists, ∀ tick, ¬ (Course.of game netted feeds fates).WinsAt tick := by
  fun_induction firstWin game netted feeds budget lists
  next => nofun
  next => cases done
  next => cases done
  next played step => exact List.forall_mem_cons.2 ⟨play_sound played, step done⟩

theorem anyWinningTick_sound (sane : game.start < game.goal ∧ 0 < game.pace)
    (done : anyWinningTick game netted budget = some none) :
    ¬ game.Wins (if netted then .net else .each) (.atOnce layout) := by
  intro ⟨tick, won⟩
  obtain ⟨⟨lists, _⟩, explored, done⟩ := Option.bind_eq_some_iff.1 done
  obtain ⟨⟨best, _⟩, kept, done⟩ := Option.bind_eq_some_iff.1 done
  have found := explore_complete (layout := layout) (by simp) explored
  obtain ⟨fates, listed, better⟩ := List.any_eq_true.1 <|
    improving_complete kept (.inl (mem_bestFirst found))
  obtain ⟨_, wins⟩ := wins_of_outdo better ((ends_iff_winsAt sane).1 won)
  exact firstWin_sound done fates (List.mem_reverse.2 listed) _ wins

end Tgingtli.Checker.Win
