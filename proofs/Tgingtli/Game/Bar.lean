import Tgingtli.Statement.Game

/-!
# Wins and losses under every rule for ties

Within a tick, the bar stays between its value less the tick's damage and its value plus the tick's
gains. So a play wins under every rule if it wins with the damage first, and under none if it does
not with the gains first.
-/
namespace Tgingtli.Game

variable {game : Game} {ties : Ties} {play : Play} {tick : Nat}

/-- How many packets are delivered at a tick. -/
def gains (game : Game) (play : Play) (tick : Nat) : Nat :=
  (game.sources.map (game.count play · tick 1)).sum

/-- How many packets do damage at a tick. -/
def damage (game : Game) (play : Play) (tick : Nat) : Nat :=
  (game.sources.map (game.count play · tick (-1))).sum

private def rise (effects : List Int) : Nat := (effects.map Int.toNat).sum
private def fall (effects : List Int) : Nat := (effects.map fun e => (-e).toNat).sum

private theorem sum_eq (effects : List Int) : effects.sum = rise effects - fall effects := by
  induction effects <;> simp_all [rise, fall] <;> omega

private theorem rise_append (a b) : rise (a ++ b) = rise a + rise b := by simp [rise]
private theorem fall_append (a b) : fall (a ++ b) = fall a + fall b := by simp [fall]

private theorem arrivals_split : rise (game.arrivals play tick) = game.gains play tick ∧
    fall (game.arrivals play tick) = game.damage play tick := by
  unfold arrivals gains damage
  induction game.sources <;> simp_all [rise, fall]

private theorem batches_split :
    rise (ties.batches tick (game.arrivals play tick)).flatten = game.gains play tick ∧
    fall (ties.batches tick (game.arrivals play tick)).flatten = game.damage play tick :=
  ⟨((ties.fair ..).map _).sum_nat.trans arrivals_split.1,
    ((ties.fair ..).map _).sum_nat.trans arrivals_split.2⟩

theorem bar_zero : game.bar play 0 = game.start := rfl

theorem bar_succ :
    game.bar play (tick + 1) = game.bar play tick + game.gains play tick - game.damage play tick := by
  rw [bar, sum_eq, arrivals_split.1, arrivals_split.2]; omega

private theorem test_spec (batches : List (List Int)) (bar : Int) :
    match game.test bar batches with
    | some .win => game.goal ≤ bar + rise batches.flatten
    | some .loss => bar - fall batches.flatten < 0
    | none => 0 ≤ bar ∧ bar < game.goal →
      0 ≤ bar + batches.flatten.sum ∧ bar + batches.flatten.sum < game.goal := by
  induction batches generalizing bar with
  | nil => simp [test]
  | cons batch later step =>
    have := step (bar + batch.sum)
    have := sum_eq batch
    simp only [test, List.flatten_cons, rise_append, fall_append, List.sum_append]
    grind

/-- A win needs the tick's gains to reach the goal. -/
theorem goal_le_of_win (won : game.outcomeAt ties play tick = some .win) :
    game.goal ≤ game.bar play tick + game.gains play tick := by
  have := test_spec (game := game) (ties.batches tick (game.arrivals play tick)) (game.bar play tick)
  rw [← outcomeAt, won, batches_split.1] at this
  exact this

/-- A loss needs the tick's damage to exceed the bar. -/
theorem lt_damage_of_loss (lost : game.outcomeAt ties play tick = some .loss) :
    game.bar play tick < game.damage play tick := by
  have := test_spec (game := game) (ties.batches tick (game.arrivals play tick)) (game.bar play tick)
  rw [← outcomeAt, lost, batches_split.2] at this
  simp only at this
  omega

/-- Until the game ends, the bar is in range. -/
theorem in_range (below : game.start < game.goal)
    (goes : ∀ earlier < tick, game.outcomeAt ties play earlier = none) :
    0 ≤ game.bar play tick ∧ game.bar play tick < game.goal := by
  induction tick with
  | zero => rw [bar_zero]; omega
  | succ tick step =>
    have := test_spec (game := game) (ties.batches tick (game.arrivals play tick)) (game.bar play tick)
    rw [← outcomeAt, goes tick (by omega), sum_eq, batches_split.1, batches_split.2] at this
    have := this (step fun earlier _ => goes earlier (by omega))
    rw [bar_succ]; omega

/-- If the bar is out of range as a tick begins, the game has ended before. -/
theorem ends_before (below : game.start < game.goal)
    (out : game.bar play tick < 0 ∨ game.goal ≤ game.bar play tick) :
    ∃ earlier < tick, ∃ outcome, game.Ends ties play earlier outcome := by
  apply Classical.byContradiction fun never => ?_
  have goes : ∀ earlier, earlier < tick → game.outcomeAt ties play earlier = none := by
    intro earlier
    induction earlier using Nat.strongRecOn with | _ earlier step => ?_
    exact fun before => Option.eq_none_iff_forall_ne_some.2 fun outcome ends =>
      never ⟨earlier, before, outcome, ends, fun t less => step t less (by omega)⟩
  have := in_range below goes
  omega

/-- A game ends once. -/
theorem Ends.unique {other : Nat} {a b : Outcome} (one : game.Ends ties play tick a)
    (two : game.Ends ties play other b) : tick = other ∧ a = b := by
  have := one.2 other
  have := two.2 tick
  have := one.1
  have := two.1
  grind

/-- A play wins if the bar reaches the goal, and before that no tick's damage exceeds it. -/
theorem wins_of (below : game.start < game.goal) (reached : game.goal ≤ game.bar play tick)
    (safe : ∀ earlier < tick, game.damage play earlier ≤ game.bar play earlier) :
    game.Wins ties play := by
  obtain ⟨earlier, before, _ | _, ends⟩ := ends_before (ties := ties) below (.inr reached)
  · exact ⟨earlier, ends⟩
  · have := lt_damage_of_loss ends.1
    have := safe earlier before
    omega

/-- A play loses if the bar goes below zero, and before that no tick's gains reach the goal. -/
theorem loses_of (below : game.start < game.goal) (sunk : game.bar play tick < 0)
    (short : ∀ earlier < tick, game.bar play earlier + game.gains play earlier < game.goal) :
    ∃ ending, game.Ends ties play ending .loss := by
  obtain ⟨earlier, before, _ | _, ends⟩ := ends_before (ties := ties) below (.inl sunk)
  · have := goal_le_of_win ends.1
    have := short earlier before
    omega
  · exact ⟨earlier, ends⟩

/-- A play that loses does not win. -/
theorem not_wins_of_loses (lost : ∃ ending, game.Ends ties play ending .loss) :
    ¬ game.Wins ties play := fun ⟨_, won⟩ =>
  have ⟨_, lost⟩ := lost
  nomatch (won.unique lost).2

end Tgingtli.Game
