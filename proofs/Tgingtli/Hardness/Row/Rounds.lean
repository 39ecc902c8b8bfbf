import Tgingtli.Hardness.Row.Travel

/-!
# A game on one row, round by round

A round's damage comes in its first two ticks, and its deliveries before its end. So the bar can be
tallied in rounds, from each packet's worth: exactly for plain arrows that are placed at once, and
from above for every other play.
-/
namespace Tgingtli

namespace Source

variable {source : Source} {factor round tick : Nat}

private theorem slowed_emits (pos : 0 < factor) :
    (source.slowed factor).Emits (round * factor) ↔ source.Emits round := by
  simp [Emits, slowed, Nat.mul_lt_mul_right pos, ← Nat.sub_mul, Nat.mul_mod_mul_right,
    Nat.mul_right_cancel_iff pos, Nat.mul_eq_zero, Nat.ne_of_gt pos]

private theorem slowed_dvd (emits : (source.slowed factor).Emits tick) : factor ∣ tick := by
  unfold Emits at emits
  split at emits
  · obtain ⟨_, _, rfl⟩ := List.mem_map.1 emits; exact Nat.dvd_mul_left ..
  · next late =>
    rw [← Nat.sub_add_cancel (Nat.le_of_not_lt late)]
    exact Nat.dvd_add (Nat.dvd_trans (Nat.dvd_mul_left ..) (Nat.dvd_of_mod_eq_zero emits))
      (Nat.dvd_mul_left ..)

private theorem slowed_within {later : Nat} (less : later < factor) :
    (source.slowed factor).emitted (round * factor + later + 1) =
      (source.slowed factor).emitted (round * factor + 1) := by
  induction later with
  | zero => rfl
  | succ later step =>
    rw [emitted_succ, if_neg fun emits => ?_]
    · exact step (by omega)
    · have := Nat.le_of_dvd (by omega)
        ((Nat.dvd_add_right (Nat.dvd_mul_left ..)).1 (slowed_dvd emits))
      omega

private theorem slowed_emitted (pos : 0 < factor) :
    (source.slowed factor).emitted (round * factor) = source.emitted round := by
  induction round with
  | zero => rw [Nat.zero_mul]; rfl
  | succ round step =>
    rw [show (round + 1) * factor = round * factor + (factor - 1) + 1 by rw [Nat.succ_mul]; omega,
      slowed_within (by omega)]
    simp only [emitted_succ, step, slowed_emits pos]

theorem slowed_le (pos : 0 < factor) (le : tick ≤ round * factor) :
    (source.slowed factor).emitted tick ≤ source.emitted round :=
  Nat.le_trans (emitted_mono _ le) (Nat.le_of_eq (slowed_emitted pos))

theorem le_slowed (pos : 0 < factor) (le : round * factor < tick + factor) :
    source.emitted round ≤ (source.slowed factor).emitted tick := by
  cases round with
  | zero => exact Nat.zero_le _
  | succ round =>
    rw [Nat.succ_mul] at le
    rw [← slowed_emitted pos, Nat.succ_mul,
      show round * factor + factor = round * factor + (factor - 1) + 1 by omega,
      slowed_within (by omega)]
    exact emitted_mono _ (by omega)

end Source

namespace Row

open Game

variable {row : Row} {ties : Ties} {play : Play} {layout : Layout} {value : Packet → Int}

theorem sum_le_sum {α} {list : List α} {f g : α → Int} (le : ∀ a ∈ list, f a ≤ g a) :
    (list.map f).sum ≤ (list.map g).sum := by
  induction list with
  | nil => exact Int.le_refl _
  | cons a _ step =>
    rw [List.forall_mem_cons] at le
    exact Int.add_le_add le.1 (step le.2)

/-- The bar with the gains before one round and the damage before another, if each packet has the
given value. -/
def tally (row : Row) (value : Packet → Int) (gained damaged : Nat) : Int :=
  row.start + (row.sources.map fun source =>
    (if 0 < value source.packet then source.emitted gained else 0 : Int) -
      (if value source.packet < 0 then source.emitted damaged else 0 : Int)).sum

/-- What the results about a row assume. -/
structure Valid (row : Row) : Prop where
  below : row.start < row.goal
  admits : ∀ source ∈ row.sources, row.Admits source.packet
  timed : ∀ source ∈ row.sources, 0 < source.period ∧ ∀ round ∈ source.early, round < source.warmup
  distinct : (row.sources.map (·.packet)).Nodup

theorem Valid.oneEmptyRow (valid : row.Valid) : row.game.OneEmptyRow := by
  refine ⟨⟨?_, valid.below, Nat.one_pos, nofun, List.forall_mem_map.2 fun source mem => ?_⟩, rfl,
    fun _ => rfl, by simpa [game, Function.comp_def, Source.slowed] using valid.distinct⟩
  · simp [Board.HasColors, Board.Inside, game]; omega
  obtain ⟨color, _, _, _, heading⟩ := valid.admits source mem
  obtain ⟨period, early⟩ := valid.timed source mem
  refine ⟨⟨color, by simp [Board.Inside, game, Source.slowed]; omega, ?_⟩,
    Nat.mul_pos period (by omega),
    List.forall_mem_map.2 fun round mem => Nat.mul_lt_mul_of_pos_right (early round mem) (by omega)⟩
  refine ⟨(if source.packet.heading = .down then -1 else 1, source.packet.cell.2), ?_⟩
  rcases heading with heading | heading <;>
    simp [Board.Inside, game, Source.slowed, Cell.next, Prod.ext_iff, *]

theorem size_le {bound : Nat}
    (small : ∀ source ∈ row.sources, source.period + source.warmup + source.early.length ≤ bound) :
    row.game.size ≤
      row.cells + row.start + row.goal + 3 + row.sources.length * (bound * (row.cells + 2)) := by
  simp only [Game.size, game, List.map_map]
  refine Nat.add_le_add (by omega) ?_
  generalize row.sources = sources at small
  induction sources with
  | nil => exact Nat.zero_le _
  | cons source _ step =>
    rw [List.forall_mem_cons] at small
    have := step small.2
    have one := Nat.mul_le_mul_right (row.cells + 2) small.1
    have := Nat.le_mul_of_pos_right source.early.length (show 0 < row.cells + 2 by omega)
    simp only [Nat.add_mul] at one
    simp only [List.map_cons, List.sum_cons, List.length_cons, Nat.succ_mul _ (bound * _),
      Function.comp_apply]
    exact Nat.add_comm .. ▸ Nat.add_le_add ‹_›
      (by simp only [Source.slowed, List.length_map]; omega)

/-- No play beats the tally, if no packet is delivered in fewer than `least` moves. -/
private theorem reading_le {least gain damage gained damaged : Nat} (valid : row.Valid)
    (bound : ∀ source ∈ row.sources, worth (final play) source.packet ≤ value source.packet)
    (far : ∀ source ∈ row.sources, least ≤ row.distance source.packet)
    (early : gain ≤ gained * (row.cells + 2) + least)
    (late : damaged * (row.cells + 2) < damage + row.cells + 1) :
    row.game.reading play gain damage ≤ row.tally value gained damaged := by
  refine Int.add_le_add_left ?_ _
  rw [show row.game.sources = row.sources.map _ from rfl, List.map_map]
  refine sum_le_sum fun source mem => Int.sub_le_sub ?_ ?_ <;> have := bound source mem <;> split
  · refine Int.ofNat_le.2 (Nat.le_trans (ended_le (least := least) Nat.one_pos (by omega) ?_)
      (Source.slowed_le (by omega) (by simp only [game]; omega)))
    exact fun _ _ _ ends => Int.ofNat_le.1 (Int.le_trans (far source mem) (distance_le ends))
  · refine Int.ofNat_le.2 (Nat.le_trans (ended_le (least := gain) Nat.one_pos (by omega) ?_)
      (by simp [game, Source.emitted_zero]))
    intro _ _ _ ends
    have := worth_of_delivered (valid.admits source mem) ends
    omega
  · refine Int.ofNat_le.2 (Nat.le_trans (Source.le_slowed (by omega) ?_)
      (le_ended (most := 1) Nat.one_pos (by omega) fun _ _ =>
        damages (valid.admits source mem) (Int.lt_of_le_of_lt this ‹_›)))
    simp only [game]; omega
  · omega

/-- Plain arrows, placed at once, meet the tally. -/
private theorem le_reading {gain damage gained damaged : Nat} (valid : row.Valid)
    (plain : Plain layout)
    (late : gained * (row.cells + 2) ≤ gain) (early : damage ≤ damaged * (row.cells + 2)) :
    row.tally (worth layout) gained damaged ≤ row.game.reading (.atOnce layout) gain damage := by
  refine Int.add_le_add_left ?_ _
  rw [show row.game.sources = row.sources.map _ from rfl, List.map_map]
  refine sum_le_sum fun source mem => Int.sub_le_sub ?_ ?_ <;> split
  · refine Int.ofNat_le.2 (Nat.le_trans (Source.le_slowed (by omega) ?_)
      (le_ended (most := row.cells) Nat.one_pos (by omega) fun _ _ =>
        delivers plain (valid.admits source mem) (Int.le_of_lt ‹_›)))
    simp only [game]; omega
  · omega
  · exact Int.ofNat_le.2 (Nat.le_trans (ended_le (least := 0) Nat.one_pos (by omega) (by simp))
      (Source.slowed_le (by omega) (by omega)))
  · refine Int.ofNat_le.2 (Nat.le_trans (ended_le (least := damage) Nat.one_pos (by omega) ?_)
      (by simp [game, Source.emitted_zero]))
    intro emitted _ _ ends
    obtain ⟨_, _, good⟩ := delivers (emitted := emitted) plain (valid.admits source mem) (by omega)
    exact nomatch (ends.unique good).2

/-- Plain arrows win if the tally reaches the goal, and no round's damage sinks it before. -/
theorem wins {round : Nat} (valid : row.Valid) (plain : Plain layout)
    (reached : row.goal ≤ row.tally (worth layout) round round)
    (safe : ∀ earlier < round, 0 ≤ row.tally (worth layout) earlier (earlier + 1)) :
    row.game.Wins ties (.atOnce layout) := by
  refine wins_of (tick := round * (row.cells + 2)) valid.below ?_ fun tick before => ?_ <;>
    rw [bar_eq]
  · exact Int.le_trans reached (le_reading valid plain (Nat.le_refl _) (Nat.le_refl _))
  · have := Int.le_trans (safe _ ((Nat.div_lt_iff_lt_mul (by omega)).2 before))
      (le_reading (gain := tick) (damage := tick + 1) valid plain (Nat.div_mul_le_self ..)
        (Nat.mul_comm .. ▸ Nat.lt_mul_div_succ tick (by omega)))
    rw [reading_damage] at this; omega

private theorem readings_of_wins (valid : row.Valid) (won : row.game.Wins ties play) :
    ∃ tick, row.goal ≤ row.game.reading play (tick + 1) tick ∧
      ∀ earlier ≤ tick, 0 ≤ row.game.reading play earlier earlier := by
  obtain ⟨tick, won, goes⟩ := won
  refine ⟨tick, by rw [reading_gains, ← bar_eq]; exact goal_le_of_win won, fun earlier _ => ?_⟩
  exact bar_eq ▸ (in_range (game := row.game) valid.below fun t _ => goes t (by omega)).1

/-- If any play wins, some round's gains take the tally to the goal before a round sinks it. -/
theorem tally_of_wins (valid : row.Valid) (won : row.game.Wins ties play) :
    ∃ round, row.goal ≤ row.tally (worth (final play)) (round + 1) round ∧
      ∀ earlier ≤ round, 0 ≤ row.tally (worth (final play)) earlier earlier := by
  obtain ⟨tick, reached, safe⟩ := readings_of_wins valid won
  have far : ∀ source ∈ row.sources, (0 : Nat) ≤ row.distance source.packet := fun source mem => by
    have := valid.admits source mem; unfold Admits distance at *; omega
  have := Nat.div_mul_le_self tick (row.cells + 2)
  refine ⟨tick / (row.cells + 2), ?_, fun earlier le => ?_⟩
  · exact Int.le_trans reached (reading_le valid (fun _ _ => Int.le_refl _) far
      (Nat.mul_comm .. ▸ Nat.lt_mul_div_succ tick (by omega)) (by omega))
  · exact Int.le_trans (safe _ ((Nat.le_div_iff_mul_le (by omega)).1 le))
      (reading_le valid (fun _ _ => Int.le_refl _) far (Nat.le_refl _) (by omega))

/-- If no source is beside its sink, a round's damage comes before its gains. Then the condition
of `wins` is necessary for every play. -/
theorem tally_of_wins_far (valid : row.Valid) (won : row.game.Wins ties play)
    (bound : ∀ source ∈ row.sources, worth (final play) source.packet ≤ value source.packet)
    (far : ∀ source ∈ row.sources, (2 : Nat) ≤ row.distance source.packet) :
    ∃ round, row.goal ≤ row.tally value round round ∧
      ∀ earlier < round, 0 ≤ row.tally value earlier (earlier + 1) := by
  obtain ⟨tick, reached, safe⟩ := readings_of_wins valid won
  have := Nat.div_add_mod' (tick + row.cells) (row.cells + 2)
  have := Nat.mod_lt (tick + row.cells) (show 0 < row.cells + 2 by omega)
  refine ⟨(tick + row.cells) / (row.cells + 2), ?_, fun earlier less => ?_⟩
  · exact Int.le_trans reached (reading_le valid bound far (by omega) (by omega))
  · have := Nat.mul_le_mul_right (row.cells + 2) less
    rw [Nat.succ_mul] at this
    exact Int.le_trans (safe (earlier * (row.cells + 2) + 2) (by omega))
      (reading_le valid bound far (Nat.le_refl _) (by rw [Nat.succ_mul]; omega))

end Row
end Tgingtli
