import Tgingtli.Game.Bar

/-!
# Counting packets

The bar is the start, plus the packets delivered so far, less those that have done damage. A packet
ends at most once, so bounds on the time that packets take are bounds on these numbers.
-/
namespace Tgingtli

/-- How many packets the source emits before a tick. -/
def Source.emitted (source : Source) (tick : Nat) : Nat := (List.range tick).countP (source.Emits ·)

theorem Source.emitted_zero (source : Source) : source.emitted 0 = 0 := rfl

theorem Source.emitted_succ (source : Source) (tick : Nat) :
    source.emitted (tick + 1) = source.emitted tick + if source.Emits tick then 1 else 0 := by
  simp [emitted, List.range_succ, List.countP_cons]

theorem Source.emitted_mono (source : Source) {a b : Nat} (le : a ≤ b) :
    source.emitted a ≤ source.emitted b := (List.range_sublist.2 le).countP_le

namespace Game

variable {game : Game} {play : Play} {source : Source} {packet : Packet} {emitted moves tick : Nat}
  {effect : Int}

/-- The packet that came in at the tick `emitted` ends after so many moves, with this effect. -/
def Arrives (game : Game) (play : Play) (packet : Packet) (emitted moves : Nat) (effect : Int) :
    Prop :=
  effect ≠ 0 ∧ (game.travel play packet emitted moves).map game.board.effect = some effect
deriving Decidable

/-- A journey, by its first move. -/
theorem travel_first : game.travel play packet emitted (moves + 1) =
    if game.board.Free packet.cell then
      game.travel play (packet.step (game.layoutAt play emitted)) (emitted + game.pace) moves
    else none := by
  induction moves with
  | zero => simp [travel]
  | succ moves step =>
    rw [travel, step]
    split
    · rw [travel, Nat.succ_mul, Nat.add_assoc, Nat.add_comm game.pace]
    · rfl

theorem arrives_zero : game.Arrives play packet emitted 0 effect ↔
    ¬ game.board.Free packet.cell ∧ game.board.effect packet = effect := by
  simp only [Arrives, travel, Option.map_some, Board.effect]; grind

theorem arrives_succ : game.Arrives play packet emitted (moves + 1) effect ↔
    game.board.Free packet.cell ∧
      game.Arrives play (packet.step (game.layoutAt play emitted)) (emitted + game.pace) moves
        effect := by
  simp only [Arrives, travel_first]; split <;> simp [*]

/-- A packet ends once. -/
theorem Arrives.unique {other : Nat} {result : Int}
    (one : game.Arrives play packet emitted moves effect)
    (two : game.Arrives play packet emitted other result) : moves = other ∧ effect = result := by
  induction moves generalizing packet emitted other with
  | zero => cases other <;> simp only [arrives_zero, arrives_succ] at one two <;> grind
  | succ moves step =>
    cases other <;> simp only [arrives_zero, arrives_succ] at one two
    · exact (two.1 one.1).elim
    · simpa using step one.2 two.2

/-- The packets that end at a tick, counted by the tick of their emission. -/
private theorem count_by_emission (pace : 0 < game.pace) (real : effect ≠ 0) :
    game.count play source tick effect = (List.range (tick + 1)).countP fun emitted =>
      source.Emits emitted ∧ ∃ moves ≤ tick, emitted + moves * game.pace = tick ∧
        game.Arrives play source.packet emitted moves effect := by
  rw [count, List.countP_eq_length_filter, List.countP_eq_length_filter,
    ← List.length_map (tick - · * game.pace)]
  refine ((List.perm_ext_iff_of_nodup ?_ (List.nodup_range.filter _)).2 fun emitted => ?_).length_eq
  · refine List.pairwise_map.2 (List.pairwise_filter.2 (List.pairwise_lt_range.imp ?_))
    intro a b less _ late
    have := Nat.mul_lt_mul_of_pos_right less pace
    have := (of_decide_eq_true late).1
    omega
  · simp only [List.mem_map, List.mem_filter, List.mem_range, decide_eq_true_eq]
    constructor
    · rintro ⟨moves, ⟨_, _, emits, ends⟩, rfl⟩
      exact ⟨by omega, emits, moves, by omega, by omega, real, ends⟩
    · rintro ⟨_, emits, moves, _, rfl, _, ends⟩
      exact ⟨moves, ⟨by omega, by omega, by simpa using emits, by simpa using ends⟩, by omega⟩

/-- How many of a source's packets have ended with this effect before a tick. -/
def ended (game : Game) (play : Play) (source : Source) (effect : Int) : Nat → Nat
  | 0 => 0
  | tick + 1 => game.ended play source effect tick + game.count play source tick effect

/-- Those packets, counted by the tick of their emission. -/
theorem ended_eq (pace : 0 < game.pace) (real : effect ≠ 0) :
    game.ended play source effect tick = (List.range tick).countP fun emitted =>
      source.Emits emitted ∧ ∃ moves < tick, emitted + moves * game.pace < tick ∧
        game.Arrives play source.packet emitted moves effect := by
  have disjoint (list : List Nat) (p q r : Nat → Bool)
      (split : ∀ a, (r a ↔ p a ∨ q a) ∧ ¬ (p a ∧ q a)) :
      list.countP p + list.countP q = list.countP r := by
    induction list with
    | nil => rfl
    | cons a _ _ => have := split a; simp only [List.countP_cons]; grind
  induction tick with
  | zero => rfl
  | succ tick step =>
    have longer (p : Nat → Bool) (no : p tick = false) :
        (List.range tick).countP p = (List.range (tick + 1)).countP p := by
      simp [List.range_succ, no]
    rw [ended, step, count_by_emission pace real, longer _ (by simp; omega)]
    refine disjoint _ _ _ _ fun emitted => ?_
    simp only [decide_eq_true_eq]
    refine ⟨⟨fun ⟨emits, moves, _, _, ends⟩ => ?_, ?_⟩,
      fun ⟨⟨_, _, _, _, one⟩, _, _, _, _, two⟩ => ?_⟩
    · have := Nat.le_mul_of_pos_right moves pace
      by_cases now : emitted + moves * game.pace = tick
      · exact .inr ⟨emits, moves, by omega, now, ends⟩
      · exact .inl ⟨emits, moves, by omega, by omega, ends⟩
    · rintro (⟨emits, moves, _, _, ends⟩ | ⟨emits, moves, _, _, ends⟩) <;>
        exact ⟨emits, moves, by omega, by omega, ends⟩
    · cases (one.unique two).1; omega

private theorem emitted_sub (source : Source) (tick delay : Nat) : source.emitted (tick - delay) =
    (List.range tick).countP fun emitted => source.Emits emitted ∧ emitted + delay < tick := by
  rw [Source.emitted, List.countP_eq_length_filter, List.countP_eq_length_filter]
  refine ((List.perm_ext_iff_of_nodup (List.nodup_range.filter _)
    (List.nodup_range.filter _)).2 fun emitted => ?_).length_eq
  simp only [List.mem_filter, List.mem_range, decide_eq_true_eq]; grind

/-- An upper bound, if no packet has the effect in fewer than `least` moves. -/
theorem ended_le {least : Nat} (pace : 0 < game.pace) (real : effect ≠ 0)
    (slow : ∀ emitted moves, source.Emits emitted →
      game.Arrives play source.packet emitted moves effect → least ≤ moves) :
    game.ended play source effect tick ≤ source.emitted (tick - least * game.pace) := by
  rw [ended_eq pace real, emitted_sub]
  refine List.countP_mono_left fun emitted _ counted => ?_
  obtain ⟨emits, moves, _, _, ends⟩ := of_decide_eq_true counted
  have := Nat.mul_le_mul_right game.pace (slow emitted moves emits ends)
  exact decide_eq_true ⟨emits, by omega⟩

/-- A lower bound, if every packet has the effect within `most` moves. -/
theorem le_ended {most : Nat} (pace : 0 < game.pace) (real : effect ≠ 0)
    (fast : ∀ emitted, source.Emits emitted →
      ∃ moves ≤ most, game.Arrives play source.packet emitted moves effect) :
    source.emitted (tick - most * game.pace) ≤ game.ended play source effect tick := by
  rw [ended_eq pace real, emitted_sub]
  refine List.countP_mono_left fun emitted _ counted => ?_
  obtain ⟨emits, _⟩ := of_decide_eq_true counted
  obtain ⟨moves, le, ends⟩ := fast emitted emits
  have := Nat.mul_le_mul_right game.pace le
  have := Nat.le_mul_of_pos_right moves pace
  exact decide_eq_true ⟨emits, moves, by omega, by omega, ends⟩

/-- If every packet of a source ends after `moves` moves with one result, the count is known. -/
theorem ended_of_arrives {result : Int} (pace : 0 < game.pace) (real : effect ≠ 0)
    (all : ∀ emitted, source.Emits emitted → game.Arrives play source.packet emitted moves result) :
    game.ended play source effect tick =
      if effect = result then source.emitted (tick - moves * game.pace) else 0 := by
  split
  · subst effect
    exact Nat.le_antisymm
      (ended_le pace real fun _ _ emits ends => Nat.le_of_eq ((all _ emits).unique ends).1)
      (le_ended pace real fun _ emits => ⟨_, Nat.le_refl _, all _ emits⟩)
  · rw [ended_eq pace real, List.countP_eq_zero]
    intro emitted _ counted
    obtain ⟨emits, _, _, _, ends⟩ := of_decide_eq_true counted
    exact ‹¬ _› (ends.unique (all _ emits)).2

/-- The same, for a single tick. -/
theorem count_of_arrives {result : Int} (pace : 0 < game.pace) (real : effect ≠ 0)
    (all : ∀ emitted, source.Emits emitted → game.Arrives play source.packet emitted moves result) :
    game.count play source tick effect =
      if effect = result ∧ moves * game.pace ≤ tick ∧ source.Emits (tick - moves * game.pace)
      then 1 else 0 := by
  have after := ended_of_arrives (tick := tick + 1) pace real all
  rw [ended, ended_of_arrives pace real all] at after
  by_cases late : moves * game.pace ≤ tick
  · rw [Nat.sub_add_comm late, Source.emitted_succ] at after; grind
  · rw [show tick + 1 - moves * game.pace = tick - moves * game.pace by omega] at after; grind

/-- The bar, source by source: with the gains before one tick, and the damage before another. -/
def reading (game : Game) (play : Play) (gained damaged : Nat) : Int :=
  game.start + (game.sources.map fun source =>
    (game.ended play source 1 gained - game.ended play source (-1) damaged : Int)).sum

theorem reading_gains {damaged : Nat} : game.reading play (tick + 1) damaged =
    game.reading play tick damaged + game.gains play tick := by
  simp only [reading, gains, ended]
  induction game.sources <;> simp only [List.map, List.sum_cons, List.sum_nil] <;> omega

theorem reading_damage {gained : Nat} : game.reading play gained (tick + 1) =
    game.reading play gained tick - game.damage play tick := by
  simp only [reading, damage, ended]
  induction game.sources <;> simp only [List.map, List.sum_cons, List.sum_nil] <;> omega

/-- The bar is the start plus the effects of the packets that have ended. -/
theorem bar_eq : game.bar play tick = game.reading play tick tick := by
  induction tick with
  | zero =>
    simp only [bar_zero, reading, ended]
    induction game.sources <;> simp only [List.map, List.sum_cons, List.sum_nil] <;> omega
  | succ tick step => rw [bar_succ, reading_damage, reading_gains, step]

end Game
end Tgingtli
