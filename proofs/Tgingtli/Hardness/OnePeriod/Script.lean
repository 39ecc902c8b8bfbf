import Tgingtli.Hardness.Row.Rounds
import Tgingtli.Statement.OnePeriod

/-!
# A row that follows a script

With one packet a round, the bar is the running sum of the packets' worths.
-/
namespace Tgingtli.OnePeriod

open Row

variable {cells start goal : Nat} {script : List Packet} {ties : Ties}

/-- With these effects in turn, the bar reaches the goal before it goes below zero. -/
def Climbs (goal bar : Int) : List Int → Prop
  | [] => goal ≤ bar
  | effect :: later => goal ≤ bar ∨ 0 ≤ bar ∧ Climbs goal (bar + effect) later

private theorem climbs_iff {goal bar : Int} {effects : List Int} : Climbs goal bar effects ↔
    ∃ round ≤ effects.length, goal ≤ bar + (effects.take round).sum ∧
      ∀ earlier < round, 0 ≤ bar + (effects.take earlier).sum := by
  induction effects generalizing bar with
  | nil => simp [Climbs]
  | cons effect later step =>
    simp only [Climbs, step, ← Nat.lt_succ_iff (n := (effect :: later).length)]
    rw [Nat.exists_lt_succ_left]
    simp only [Nat.forall_lt_succ_left]
    by_cases alive : 0 ≤ bar <;> simp [Nat.lt_succ_iff, Int.add_assoc, alive]

theorem packet_mem {column : Nat} {red : Bool} (le : column ≤ cells) :
    packet column red ∈ entries cells :=
  List.mem_flatMap.2 ⟨column, List.mem_range.2 (by omega), by cases red <;> simp⟩

private theorem entries_nodup : (entries cells).Nodup :=
  List.pairwise_flatMap.2 ⟨by simp [packet],
    List.pairwise_lt_range.imp fun _ => by simp [packet]; omega⟩

theorem valid (below : start < goal) : Valid ⟨cells, sources cells script, start, goal⟩ where
  below := below
  admits := List.forall_mem_map.2 <| List.forall_mem_flatMap.2 fun column mem => by
    have := List.mem_range.1 mem
    simp [Admits, packet]; omega
  timed := List.forall_mem_map.2 fun _ _ => by simp +contextual
  distinct := by
    simpa only [sources, List.map_map, Function.comp_def, List.map_id'] using entries_nodup

private theorem sum_single {list : List Packet} (nodup : list.Nodup) (one : Packet)
    {f g h : Packet → Int}
    (differ : ∀ p, g p = f p + if one = p then h p else 0) :
    (list.map g).sum = (list.map f).sum + if one ∈ list then h one else 0 := by
  induction list with
  | nil => rfl
  | cons p _ step =>
    rw [List.nodup_cons] at nodup
    simp only [List.map_cons, List.sum_cons, step nodup.2, differ p, List.mem_cons]; grind

/-- A round adds its packet's value to the gains, or to the damage. -/
private theorem tally_succ (value : Packet → Int) (bounds : ∀ p, -1 ≤ value p ∧ value p ≤ 1)
    (known : ∀ p ∈ script, p ∈ entries cells) {round : Nat} (less : round < script.length)
    (other : Nat) :
    let tally := Row.tally ⟨cells, sources cells script, start, goal⟩ value
    tally (round + 1) other = tally round other + max (value script[round]) 0 ∧
      tally other (round + 1) = tally other round + min (value script[round]) 0 := by
  have single := @sum_single (entries cells) entries_nodup script[round]
  simp only [known _ (List.getElem_mem less), if_true] at single
  simp only [tally, sources, List.map_map, Int.add_assoc, Int.add_right_inj]
  refine ⟨single (h := fun p => max (value p) 0) fun p => ?_,
    single (h := fun p => min (value p) 0) fun p => ?_⟩
  all_goals
    have := bounds p
    by_cases same : script[round] = p <;> simp [Source.emitted_succ, Source.Emits, less, same] <;>
      omega

private theorem tally_eq (layout : Layout) (known : ∀ p ∈ script, p ∈ entries cells) {round : Nat}
    (le : round ≤ script.length) :
    Row.tally ⟨cells, sources cells script, start, goal⟩ (worth layout) round round =
      start + ((script.map (worth layout)).take round).sum := by
  induction round with
  | zero => simp [tally, Source.emitted_zero, List.map_const']
  | succ round step =>
    have next := tally_succ (start := start) (goal := goal) _ (worth_bounds layout) known le
    rw [(next _).1, (next _).2, step (by omega),
      List.take_succ_eq_append_getElem (by rw [List.length_map]; omega)]
    simp only [List.sum_append, List.getElem_map, List.sum_cons, List.sum_nil]; omega

/-- Plain arrows win if the script's worths climb to the goal. -/
theorem wins_of_climbs {layout : Layout} (below : start < goal) (plain : Plain layout)
    (known : ∀ p ∈ script, p ∈ entries cells)
    (climbs : Climbs goal start (script.map (worth layout))) :
    (Row.game ⟨cells, sources cells script, start, goal⟩).Wins ties (.atOnce layout) := by
  obtain ⟨round, le, reached, safe⟩ := climbs_iff.1 climbs
  rw [List.length_map] at le
  refine wins (round := round) (valid below) plain (by rwa [tally_eq layout known le])
    fun earlier less => ?_
  have next := tally_succ (start := start) (goal := goal) _ (worth_bounds layout) known
    (round := earlier) (by omega)
  have before := safe earlier less
  have after : 0 ≤ start + ((script.map (worth layout)).take (earlier + 1)).sum := by
    by_cases last : earlier + 1 = round
    · rw [last]; omega
    · exact safe _ (by omega)
  rw [← tally_eq (goal := goal) layout known (by omega)] at before after
  simp only [(next _).1, (next _).2] at after ⊢; omega

/-- If the whole script sinks the bar, no play wins unless its worths climb to the goal. -/
theorem climbs_of_wins {play : Play} (below : start < goal)
    (known : ∀ p ∈ script, p ∈ entries cells)
    (sinks : start + (script.map (worth (final play))).sum < 0)
    (won : (Row.game ⟨cells, sources cells script, start, goal⟩).Wins ties play) :
    Climbs goal start (script.map (worth (final play))) := by
  obtain ⟨round, reached, safe⟩ := tally_of_wins (valid below) won
  have exact := @tally_eq cells start goal script (final play) known
  have less : round < script.length := Nat.lt_of_not_le fun over => by
    have := safe _ over
    rw [exact (Nat.le_refl _), List.take_of_length_le (by simp)] at this; omega
  have next := tally_succ (start := start) (goal := goal) _ (worth_bounds (final play)) known less
  have one := worth_bounds (final play) script[round]
  refine climbs_iff.2 ⟨round + (worth (final play) script[round]).toNat,
    by rw [List.length_map]; omega, ?_, fun earlier _ => ?_⟩ <;> rw [← exact (by omega)]
  · obtain last | last : (worth (final play) script[round]).toNat = 0 ∨
      (worth (final play) script[round]).toNat = 1 := by omega
    all_goals simp only [last, Nat.add_zero, (next _).1, (next _).2] at reached ⊢; omega
  · exact safe _ (by omega)

end Tgingtli.OnePeriod
