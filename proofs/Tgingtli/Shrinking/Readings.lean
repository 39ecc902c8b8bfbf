import Tgingtli.Shrinking.Tokens

/-!
# The values at which the bar is tested

A lane is the gains, or the damage, of one source. A lane's packets move the bar one way, so under
`Ties.each` it is enough to test the bar after each lane. Under `Ties.net` it is tested after the
last.
-/
namespace Tgingtli.Shrinking

/-- The lanes, in the order of `Game.arrivals`. -/
def lanes (game : Game) : List (Source × Bool) := game.sources.flatMap fun s =>
    [(s, false), (s, true)]

/-- What some lanes have added to the bar, when the first `j` of them have had the tick `t`. -/
def level (game : Game) (play : Play) (t : Nat) : List (Source × Bool) → Nat → Int
  | [], _ => 0
  | (source, gain) :: rest, j =>
    sign gain * game.ended play source (sign gain) (t + min j 1) + level game play t rest (j - 1)

/-- What a value of the bar means. -/
def judge (game : Game) (bar : Int) : Option Outcome :=
  if game.goal ≤ bar then some .win else if bar < 0 then some .loss else none

/-- What the bar means after the first `j` lanes of the tick `t`. -/
def verdict (game : Game) (play : Play) (t j : Nat) : Option Outcome :=
  judge game (game.start + level game play t (lanes game) j)

/-- The rule comes to the same as testing the bar after these numbers of lanes. -/
def Reads (game : Game) (ties : Ties) (tested : List Nat) : Prop :=
  ∀ play t, judge game (game.bar play t) = none →
    game.outcomeAt ties play t = tested.findSome? (verdict game play t)

variable {game : Game} {ties : Ties} {play other : Play} {t : Nat} {bar : Int}

theorem mem_lanes : ∀ lane ∈ lanes game, lane.1 ∈ game.sources := by
  simp only [lanes, List.forall_mem_flatMap, List.forall_mem_cons]
  exact fun _ mem => ⟨mem, mem, nofun⟩

theorem judge_eq_none : judge game bar = none ↔ 0 ≤ bar ∧ bar < game.goal := by
  unfold judge; repeat' split
  all_goals simp; omega

theorem test_cons (batch : List Int) (later : List (List Int)) :
    game.test bar (batch :: later) =
      (judge game (bar + batch.sum)).or (game.test (bar + batch.sum) later) := by
  rw [Game.test, judge]; repeat' split
  all_goals rfl

theorem bar_eq_level : game.bar play t = game.start + level game play t (lanes game) 0 := by
  rw [Game.bar_eq, Game.reading, lanes]
  congr 1
  induction game.sources with
  | nil => rfl
  | cons _ _ ih => simp [level, sign, ih]; omega

theorem reads_net : Reads game .net [(lanes game).length] := by
  intro play t _
  have all (list : List (Source × Bool)) : level game play t list list.length =
      level game play (t + 1) list 0 := by
    induction list <;> simp [level, *]
  rw [List.findSome?_singleton, verdict, all, ← bar_eq_level]
  rfl

theorem test_lane (inside : judge game bar = none) (gain : Bool) (n : Nat)
    (later : List (List Int)) :
    game.test bar (.replicate n [sign gain] ++ later) =
      (judge game (bar + sign gain * n)).or (game.test (bar + sign gain * n) later) := by
  induction n generalizing bar with
  | zero => simp [inside]
  | succ n ih =>
    rw [List.replicate_succ, List.cons_append, test_cons, List.sum_singleton,
      show bar + sign gain * (n + 1 : Nat) =
        bar + sign gain + sign gain * n by simp [Int.mul_add]; omega]
    by_cases next : judge game (bar + sign gain) = none
    · rw [next, ih next]; rfl
    rw [judge_eq_none] at inside next
    cases gain <;> simp only [sign, judge, if_true, Bool.false_eq_true, if_false] at next ⊢
    · rw [if_neg (by omega), if_pos (by omega), if_neg (by omega), if_pos (by omega)]; rfl
    · rw [if_pos (by omega), if_pos (by omega)]; rfl

theorem reads_each : Reads game .each ((List.range (lanes game).length).map (· + 1)) := by
  intro play t
  have batches : Ties.each.batches t (game.arrivals play t) =
      (lanes game).flatMap fun (source, gain) =>
          .replicate (game.count play source t (sign gain)) [sign gain] := by
    simp [Ties.each, Game.arrivals, lanes, List.map_flatMap, List.flatMap_assoc, sign]
  rw [Game.outcomeAt, batches, bar_eq_level, List.findSome?_map]
  simp only [Function.comp_def, verdict]
  generalize (game.start : Int) = base
  induction lanes game generalizing base with
  | nil => exact fun _ => rfl
  | cons lane rest ih =>
    obtain ⟨source, gain⟩ := lane
    intro inside
    have after : base + level game play t
      ((source, gain) :: rest) 0 + sign gain * game.count play source t (sign gain) =
        base + sign gain * game.ended play source (sign gain)
            (t + 1) + level game play t rest 0 := by
      simp [level, Game.ended, Int.mul_add]; omega
    rw [List.flatMap_cons, test_lane inside, after, List.length_cons, List.range_succ_eq_map,
      List.findSome?_cons, List.findSome?_map]
    simp only [level, Function.comp_def, Nat.add_sub_cancel, Nat.min_eq_right (Nat.le_add_left ..),
      ← Int.add_assoc]
    split
    next ends => rw [ends]; rfl
    next goes => rw [goes]; exact ih _ goes

/-- Another play ends in the same way if its last tick reads the same, and no earlier reading is out
of range unless one of the first play's is. -/
theorem Reads.ends {tested : List Nat} (reads : Reads game ties tested)
    (below : game.start < game.goal) {T T' : Nat} {outcome : Outcome}
    (ends : game.Ends ties play T outcome)
    (last : ∀ j, verdict game other T' j = verdict game play T j)
    (earlier : ∀ j, (∀ t < T, verdict game play t j = none) →
      ∀ t < T', verdict game other t j = none) : game.Ends ties other T' outcome := by
  have now {play t} (goes : ∀ earlier < t, game.outcomeAt ties play earlier = none) :=
    reads play t (judge_eq_none.2 (Game.in_range below goes))
  have goes (t) : t < T' → game.outcomeAt ties other t = none := by
    induction t using Nat.strongRecOn with | _ t ih
    refine fun less =>
      (now fun s _ => ih s ‹_› (by omega)).trans (List.findSome?_eq_none_iff.2 fun j mem => ?_)
    refine earlier j (fun s before => ?_) t less
    exact List.findSome?_eq_none_iff.1
      (now (t := s) (fun r _ => ends.2 r (by omega)) ▸ ends.2 s before) j mem
  exact ⟨by rw [now goes, funext last, ← now ends.2, ends.1], goes⟩

end Tgingtli.Shrinking
