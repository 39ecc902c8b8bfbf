import Tgingtli.Hardness.SixSources.Fences
import Tgingtli.Hardness.SixSources.Routes

/-!
# Theorem 2.2

Each source emits once before the tick `delay`, at which four packets do damage. So the game is won
if red and blue are both delivered before then, and else it is lost at that tick.
-/
namespace Tgingtli.SixSources

variable {formula : Formula} {play : Play} {ties : Ties} {packet : Packet} {tick : Nat}

/-- A packet that goes up from the bottom passes only green arrows that point up. -/
private theorem climbs {color : Nat} {column : Int} (gap : Nat) (range : gap ≤ delay formula)
    (outer : column = 0 ∧ color ≠ 1 ∨ column = 3 * formula.clauses.length + 1 ∧ color ≠ 2)
    (known : color < 3 := by decide) :
    (game formula).Arrives play ⟨color, (7 * formula.variables + 1 + gap, column), .up⟩
      tick gap (-1) := by
  induction gap generalizing tick with
  | zero =>
    obtain rfl | rfl | rfl : color = 0 ∨ color = 1 ∨ color = 2 := by omega
    all_goals simp [Game.arrives_zero, Board.effect, Board.Free, game, board]; grind
  | succ gap step =>
    have free : (board formula).Free (7 * formula.variables + 1 + (gap + 1 : Nat), column) := by
      simp [Board.Free, Board.Inside, board]; omega
    have up : tile formula (7 * formula.variables + 1 + (gap + 1 : Nat), column) = .g .up := by
      rw [tile, shown, if_neg (by omega), if_neg (by omega)]
      obtain ⟨rfl, _⟩ | ⟨rfl, _⟩ := outer
      · rfl
      · rw [shown_last.2 (by omega)]; rfl
    refine Game.arrives_succ.2 ⟨free, cast ?_ (step (tick := tick + 1) (by omega))⟩
    simp only [Packet.step, Game.layoutAt, game, if_pos free, arrow, up, ite_self, Cell.next]
    congr 3; omega

private def source (formula : Formula) (packet : Packet) : Source :=
  { packet, period := delay formula + 1, warmup := 0 }

/-- What one source has added to the bar. -/
private def share (formula : Formula) (play : Play) (gained damaged : Nat) (packet : Packet) : Int :=
  (game formula).ended play (source formula packet) 1 gained -
    (game formula).ended play (source formula packet) (-1) damaged

/-- In the first period, only the first packet counts. -/
private theorem ended_first {effect : Int} (real : effect ≠ 0) (early : tick ≤ delay formula + 1) :
    (game formula).ended play (source formula packet) effect tick =
      if ∃ moves < tick, (game formula).Arrives play packet 0 moves effect then 1 else 0 := by
  rw [Game.ended_eq Nat.one_pos real]
  cases tick with
  | zero => simp
  | succ tick =>
    rw [List.range_succ_eq_map, List.countP_cons, List.countP_eq_zero.2]
    · simp [Source.Emits, source, show (game formula).pace = 1 from rfl]
    · intro later listed
      obtain ⟨before, less, rfl⟩ := List.mem_map.1 listed
      have : (before + 1) % (delay formula + 1) = before + 1 :=
        Nat.mod_eq_of_lt (by have := List.mem_range.1 less; omega)
      simp [Source.Emits, source, this]

private theorem share_eq {gained damaged moves : Nat} {effect : Int}
    (arrives : (game formula).Arrives play packet 0 moves effect)
    (early : gained ≤ delay formula + 1 ∧ damaged ≤ delay formula + 1) :
    share formula play gained damaged packet =
      (if effect = 1 ∧ moves < gained then 1 else 0) -
        (if effect = -1 ∧ moves < damaged then 1 else 0) := by
  have once (tick result) : (∃ other < tick, (game formula).Arrives play packet 0 other result) ↔
      effect = result ∧ moves < tick :=
    ⟨fun ⟨_, _, other⟩ => by have := arrives.unique other; omega,
      fun ⟨same, less⟩ => ⟨_, less, same ▸ arrives⟩⟩
  simp only [share, ended_first (by decide : (1 : Int) ≠ 0) early.1,
    ended_first (by decide : (-1 : Int) ≠ 0) early.2, once, apply_ite Nat.cast]
  rfl

private theorem reading_eq {gained damaged : Nat}
    (early : gained ≤ delay formula + 1 ∧ damaged ≤ delay formula + 1) :
    (game formula).reading play gained damaged = share formula play gained damaged ⟨0, (0, 0), .right⟩ +
      share formula play gained damaged ⟨2, (1, 3 * formula.clauses.length + 1), .left⟩ -
      if delay formula < damaged then 4 else 0 := by
  have harm {color column} outer known := share_eq
    (climbs (play := play) (color := color) (column := column) _ (Nat.le_refl _) outer known) early
  show 0 + ((packets formula).map (share formula play gained damaged)).sum = _
  simp only [packets, List.map, List.sum_cons, List.sum_nil]
  rw [harm (by omega) (by decide), harm (by omega) (by decide), harm (by omega) (by decide),
    harm (by omega) (by decide)]
  grind

private theorem wins {value : Nat → Bool} (cnf : formula.ThreeCNF) (model : formula.HasModel value) :
    (game formula).Wins ties (.atOnce (filling value)) := by
  obtain ⟨_, _, red⟩ := red_arrives cnf model
  obtain ⟨_, _, blue⟩ := blue_arrives (formula := formula) (value := value)
  refine Game.wins_of (tick := delay formula) Nat.two_pos ?_ fun tick _ => ?_
  · rw [Game.bar_eq, reading_eq (by omega), share_eq red (by omega), share_eq blue (by omega)]
    show 2 ≤ _
    grind
  · have := (game formula).reading_damage (play := .atOnce (filling value))
      (gained := tick) (tick := tick)
    rw [← Game.bar_eq, reading_eq (by omega), share_eq red (by omega), share_eq blue (by omega)] at this
    grind

private theorem loses (none : ¬ formula.Satisfiable) : ¬ (game formula).Wins ties play := by
  have short {gained damaged} (early : gained ≤ delay formula + 1 ∧ damaged ≤ delay formula + 1) :
      (game formula).reading play gained damaged ≤ 1 - if delay formula < damaged then 4 else 0 := by
    simp only [reading_eq early, share, ended_first (by decide : (1 : Int) ≠ 0) early.1]
    split <;> split
    next red blue => exact (none (satisfiable_of_arrives red.choose_spec.2 blue.choose_spec.2)).elim
    all_goals omega
  refine Game.not_wins_of_loses
    (Game.loses_of (tick := delay formula + 1) Nat.two_pos ?_ fun tick _ => ?_)
  · have := short ⟨Nat.le_refl _, Nat.le_refl _⟩
    rw [Game.bar_eq]; omega
  · have := short (gained := tick + 1) (damaged := tick) (by omega)
    rw [Game.bar_eq, ← Game.reading_gains]
    show _ < 2
    omega

private theorem wellFormed : (game formula).WellFormed 3 := by
  have colors (cell arrow') (found : arrow formula cell = some arrow') : arrow'.color < 3 := by
    unfold arrow at found; grind
  refine ⟨by simp [Board.HasColors, Board.Inside, game, board]; omega, Nat.two_pos, Nat.one_pos,
    fun cell arrow placed => ?_, fun _ listed => ?_⟩
  · have ⟨free, found⟩ := Option.ite_none_right_eq_some.1 placed
    exact ⟨free, colors _ _ found⟩
  obtain ⟨packet, sent, rfl⟩ := List.mem_map.1 listed
  refine ⟨?_, Nat.succ_pos _, nofun⟩
  simp only [packets, List.mem_cons, List.not_mem_nil, or_false] at sent
  obtain rfl | rfl | sent := sent
  · exact ⟨by simp [game, board], by simp [Board.Inside, game, board]; omega, (0, -1),
      by simp [Board.Inside], rfl⟩
  · exact ⟨by simp [game, board], by simp [Board.Inside, game, board]; omega,
      (1, 3 * formula.clauses.length + 2), by simp [Board.Inside, game, board],
      by simp [Cell.next]; omega⟩
  · have ⟨_, _, _, up⟩ : packet.color < 3 ∧ packet.cell.1 = 7 * formula.variables + 1 + delay formula ∧
        (packet.cell.2 = 0 ∨ packet.cell.2 = 3 * formula.clauses.length + 1) ∧
        packet.heading = .up := by
      obtain rfl | rfl | rfl | rfl := sent <;> simp
    exact ⟨‹_›, by simp [Board.Inside, game, board]; omega, (packet.cell.1 + 1, packet.cell.2),
      by simp [Board.Inside, game, board]; omega, by simp [Cell.next, up]⟩

private theorem size_le : (game formula).size ≤ 156 * formula.size ^ 3 := by
  have cube : formula.size ^ 3 = formula.size * formula.size * formula.size := by grind
  have late : (formula.variables + 1) * (formula.clauses.length + 1) ≤ formula.size * formula.size :=
    Nat.mul_le_mul (by unfold Formula.size; omega) (by unfold Formula.size; omega)
  have one : formula.size = formula.variables + formula.clauses.length + 1 := rfl
  have two := Nat.le_mul_self formula.size
  have three := Nat.le_mul_of_pos_right (formula.size * formula.size) (show 0 < formula.size by omega)
  have area : (7 * formula.variables + 2 + delay formula) * (3 * formula.clauses.length + 2) ≤
      21 * (formula.size * formula.size) * (3 * formula.size) :=
    Nat.mul_le_mul (by unfold delay; omega) (by omega)
  rw [Nat.mul_mul_mul_comm 21] at area
  have : delay formula = 14 * _ := rfl
  simp only [Game.size, game, board, packets, List.map, List.sum_cons, List.sum_nil, List.length_nil]
  omega

end SixSources

open SixSources in
theorem theorem_2_2 : Statement.theorem_2_2 := fun formula cnf =>
  ⟨wellFormed, rfl, by simp [game, packets]; omega,
    ⟨delay formula + 1, by simp [game]⟩, size_le, fun _ =>
    ⟨fun ⟨_, won⟩ => Classical.byContradiction (loses · won), fun ⟨_, model⟩ => ⟨_, wins cnf model⟩⟩⟩

end Tgingtli
