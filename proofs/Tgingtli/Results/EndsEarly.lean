import Tgingtli.Game.Settling
import Tgingtli.Hardness.Adder.Timing

/-! # A play that ends does so early, unless the rule for ties keeps changing -/
namespace Tgingtli

theorem ends_early : Statement.ends_early := by
  intro game c ties play last tick outcome ⟨_, below, pace, _, sources⟩ settled ends
  have divides (source) (mem : source ∈ game.sources) : source.period ∣ game.commonPeriod :=
    dvd_foldr_lcm (List.mem_map_of_mem mem)
  have early := settled.ends_within pace below
    (foldr_lcm_pos (List.forall_mem_map.2 fun source mem => (sources source mem).2.1)) divides ends
  refine ⟨early, fun period pos equal => ?_, fun bits soon ⟨cells, slow, goal, periods⟩ => ?_⟩
  · exact settled.ends_within pace below pos
      (fun source mem => equal source mem ▸ Nat.dvd_refl _) ends
  rw [Nat.pow_add, Nat.pow_mul]
  have pos := Nat.two_pow_pos bits
  generalize 2 ^ bits = most at *
  have journey : game.journey ≤ 5 * most * most := Nat.mul_le_mul (by omega) slow
  have repeats := Nat.mul_le_mul goal (foldr_lcm_le (List.forall_mem_map.2 periods))
  have := Nat.le_self_pow (show game.sources.length + 2 ≠ 0 by omega) most
  have square := Nat.pow_le_pow_right pos (show 2 ≤ game.sources.length + 2 by omega)
  have := Nat.pow_le_pow_right pos (show game.sources.length + 1 ≤ game.sources.length + 2 by omega)
  rw [List.length_map, ← Nat.pow_add_one'] at repeats
  rw [Nat.mul_assoc, ← Nat.pow_two] at journey
  omega

/-- A gain and a damage arrive at every tick from 3 on. They are netted until the chosen tick. -/
theorem ends_early_needs_a_fixed_rule : Statement.ends_early_needs_a_fixed_rule := by
  let game := Adder.game [⟨1, 0, 0⟩] 1 1
  have flows (tick : Nat) : game.gains .idle tick = (if 3 ≤ tick then 1 else 0) ∧
      game.damage .idle tick = if 3 ≤ tick then 1 else 0 := by
    have due : Adder.Due 1 3 tick ↔ 3 ≤ tick := and_iff_left (Nat.mod_one _)
    simp [game, Adder.flows_eq, due]
  have level (tick : Nat) : game.bar .idle tick = 0 := by
    induction tick with
    | zero => rfl
    | succ tick ih => rw [Game.bar_succ, ih, (flows tick).1, (flows tick).2]; omega
  refine ⟨game, Adder.wellFormed Nat.one_pos (by simp), fun tick late => ?_⟩
  let ties : Ties := ⟨fun now => if now < tick then Ties.net.batches now else Ties.each.batches now,
    fun now arrivals => by split <;> exact Ties.fair ..⟩
  refine ⟨ties, ?_, fun earlier before => ?_⟩
  · have arrivals : game.arrivals .idle tick = [1, -1] := by
      have blue (effect) (real) := Game.count_of_arrives (source := ⟨⟨0, (0, 1), .down⟩, 1, 2, []⟩)
        (game := game) (play := .idle) (tick := tick) (effect := effect) Nat.one_pos real
        fun _ _ => Adder.blue_arrives (pairs := [_]) 1 (Nat.le_refl 1) .down _
      have red (effect) (real) := Game.count_of_arrives (source := ⟨⟨1, (0, 1), .down⟩, 1, 0, []⟩)
        (game := game) (play := .idle) (tick := tick) (effect := effect) Nat.one_pos real
        fun _ _ => Adder.red_arrives (pairs := [_]) (Nat.le_refl 1) (Nat.le_refl 1) _
      rw [Game.arrivals, show game.sources =
        [⟨⟨0, (0, 1), .down⟩, 1, 2, []⟩, ⟨⟨1, (0, 1), .down⟩, 1, 0, []⟩] from rfl]
      simp [blue, red, show game.pace = 1 from rfl, Source.Emits, Nat.mod_one,
        show 3 ≤ tick from late, show 1 ≤ tick by omega, show 2 ≤ tick - 1 by omega]
    rw [Game.outcomeAt, level, arrivals]
    simp only [ties, Nat.lt_irrefl, if_false]; rfl
  · have net := Adder.outcomeAt_net (play := .idle) game earlier
    rw [level] at net
    simp only [Game.outcomeAt, ties, before, if_true]
    exact net

end Tgingtli
