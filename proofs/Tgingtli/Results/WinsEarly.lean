import Tgingtli.Hardness.Bounds
import Tgingtli.Shrinking.Shrink
import Tgingtli.Statement.WinsEarly

/-! # A game that can be won can be won early, since a late win can be shrunk -/
namespace Tgingtli
namespace Shrinking

variable {game : Game} {ties : Ties} {play : Play} {tested : List Nat} {c n M T : Nat}
    {outcome : Outcome}

theorem exists_cycle (formed : game.WellFormed c) (fits : game.FitsIn n) :
    ∃ M ≤ 2 ^ (170 * n ^ 4), Cycle game M := by
  obtain ⟨_, _, pace, _, sources⟩ := formed
  obtain ⟨cells, slow, _, _, times⟩ := fits
  let common := (List.range' 1 (13 * (n * n))).foldr Nat.lcm 1
  have pos : 0 < common := foldr_lcm_pos fun _ mem => (List.mem_range'_1.1 mem).1
  have divides (d) (pos : 0 < d) (small : d ≤ 13 * (n * n)) : d ∣ common * 2 ^ n :=
    Nat.dvd_mul_right_of_dvd (dvd_foldr_lcm (List.mem_range'_1.2 ⟨pos, by omega⟩)) _
  have := Nat.le_mul_self n
  refine ⟨common * 2 ^ n, ?_, Nat.mul_pos pos (Nat.two_pow_pos n), pace, fun source mem => ?_,
    fun d pos small => ?_⟩
  · have := Nat.lt_two_pow_self (n := 13 * (n * n))
    refine Nat.le_trans (Nat.mul_le_mul_right _ (foldr_lcm_le (most := 2 ^ (13 * (n * n)))
      fun _ mem => by have := List.mem_range'_1.1 mem; omega)) ?_
    rw [List.length_range', ← Nat.pow_mul, ← Nat.pow_add, Nat.mul_mul_mul_comm,
      show n * n * (n * n) = n ^ 4 by simp [Nat.pow_succ, Nat.mul_assoc]]
    exact Nat.pow_le_pow_right (by omega) (by have := Nat.le_self_pow (n := 4) (by omega) n; omega)
  · have := times source mem
    exact ⟨divides _ (sources source mem).2.1 (by omega),
      Nat.le_trans this.2 (Nat.le_mul_of_pos_left _ pos)⟩
  · have := Nat.mul_le_mul (show game.pace + 1 ≤ 2 * n by omega)
      (show 4 * (game.board.height * game.board.width) + 2 ≤ 6 * n by omega)
    rw [Nat.mul_mul_mul_comm] at this
    exact divides d pos (by omega)

theorem exists_events (game : Game) (play : Play) (M T : Nat) :
    ∃ events : List Nat, Covers game play events ∧ M ∈ events ∧ T ∈ events ∧
      events.length = 4 * (game.board.height * game.board.width) + 2 := by
  refine ⟨M :: T :: (Game.packets game.board 0).map fun p => ((play p.cell).map (·.1)).getD 0,
    fun cell time arrow free placed => ?_, by simp, by simp, by simp [Game.length_packets]⟩
  have listed := Game.mem_packets (packet := ⟨0, cell, .up⟩) free.1
  exact .tail _ (.tail _ (List.mem_map.2 ⟨_, listed, by simp [placed]⟩))

/-- A play that ends late can be replaced by one that ends sooner, in the same way. -/
theorem exists_sooner (formed : game.WellFormed c) (fits : game.FitsIn n)
    (reads : Reads game ties tested) (ends : game.Ends ties play T outcome)
    (late : 2 ^ (6000 * n ^ 5) ≤ T) : ∃ other, ∃ T' < T, game.Ends ties other T' outcome := by
  obtain ⟨M, small, cycle⟩ := exists_cycle formed fits
  obtain ⟨events, covers, warm, final, count⟩ := exists_events game play M T
  obtain ⟨cells, slow, sources, goal, -⟩ := fits
  have below := formed.2.1
  have pace := cycle.pace
  have := Nat.le_self_pow (n := 4) (by omega) n
  have power : 2 ^ n ≤ 2 ^ (170 * n ^ 4) := Nat.pow_le_pow_right (by omega) (by omega)
  have large : 2 ^ 8 ≤ 2 ^ (170 * n ^ 4) := Nat.pow_le_pow_right (by omega) (by omega)
  replace late : ((2 ^ (170 * n ^ 4)) ^ 5) ^ (7 * n) ≤ T := by
    refine Nat.le_trans ?_ late
    rw [← Nat.pow_mul, ← Nat.pow_mul, ← Nat.mul_assoc 5, Nat.mul_mul_mul_comm, ← Nat.pow_succ]
    exact Nat.pow_le_pow_right (by omega) (Nat.mul_le_mul_right _ (by omega))
  generalize 2 ^ (170 * n ^ 4) = X at *
  have := Nat.lt_two_pow_self (n := n)
  have posX : 0 < X := by omega
  obtain ⟨scale, f, sooner, shrunk⟩ := exists_scale (limit := 128 * X ^ 3) (M := M) events final
    (Nat.mul_pos (Nat.mul_pos (by omega) (Nat.pow_pos posX)) cycle.pos) <| by
      refine Nat.le_trans (Nat.le_trans (Nat.pow_le_pow_left ?_ _)
        (Nat.pow_le_pow_right (Nat.pow_pos posX) (by omega))) late
      rw [← Nat.mul_assoc, ← Nat.mul_assoc, Nat.pow_succ X 4, Nat.pow_succ' (n := 3)]
      exact Nat.mul_le_mul (Nat.mul_le_mul_right _ large) small
  have shrinks : Shrinks game play events M scale f := by
    refine ⟨cycle, covers, warm, fun x mem => (shrunk x mem).1, fun x mem => (shrunk x mem).2, ?_⟩
    have errors := Nat.mul_le_mul (show events.length ≤ 6 * X by omega)
      (show 9 * M ≤ 9 * X by omega)
    rw [Nat.mul_mul_mul_comm] at errors
    have := Nat.le_mul_self X
    have total :=
      Nat.mul_le_mul (show (lanes game).length ≤ 2 * X by simp [lanes, List.map_const']; omega)
      (show M + events.length * (9 * M) ≤ 55 * (X * X) by omega)
    rw [Nat.mul_mul_mul_comm, ← Nat.pow_two, ← Nat.pow_add_one'] at total
    have := Nat.le_self_pow (n := 3) (by omega) X
    simp only [Nat.reduceAdd] at total; omega
  exact ⟨retime play f, f T, sooner, reads.ends below ends
    (shrinks.verdict_eq ((shrunk T final).1.mono (by have := cycle.pos; omega)) (shrunk T final).2)
    fun _ => shrinks.stays_in_range final⟩

/-- An arrow that is placed after the end may as well be placed just after it. -/
theorem ends_without_late_arrows (formed : game.WellFormed c) (reads : Reads game ties tested)
    (ends : game.Ends ties play T outcome) :
    game.Ends ties (retime play (min · (T + 1))) T outcome := by
  obtain ⟨events, covers, -⟩ := exists_events game play 0 0
  have same (t) (le : t ≤ T) (j) : verdict game (retime play (min · (T + 1))) t j =
      verdict game play t j := by
    unfold verdict; congr 2
    induction lanes game generalizing j with
    | nil => rfl
    | cons lane rest ih =>
      rw [level, level, ih, ended_eq_tally formed.2.2.1, ended_eq_tally formed.2.2.1,
        covers.tally_eq (g := id) fun _ _ _ _ => by simp only [id]; omega, retime_id]
  exact reads.ends formed.2.1 ends (same T (Nat.le_refl T))
    fun j safe t less => (same t (Nat.le_of_lt less) j).trans (safe t less)

end Shrinking

open Shrinking in
theorem wins_early : Statement.wins_early := by
  intro game c n ties formed fits rule ⟨play, tick, won⟩
  obtain ⟨tested, reads⟩ : ∃ tested, Reads game ties tested :=
    rule.elim (fun net => ⟨_, net ▸ reads_net⟩) fun each => ⟨_, each ▸ reads_each⟩
  induction tick using Nat.strongRecOn generalizing play with | _ tick ih
  rcases Nat.lt_or_ge tick (2 ^ (6000 * n ^ 5)) with early | late
  · refine ⟨_, tick, ends_without_late_arrows formed reads won, early, fun cell time arrow placed =>
      ?_⟩
    obtain ⟨_, _, ⟨⟩⟩ := Option.map_eq_some_iff.1 placed
    exact Nat.le_trans (Nat.min_le_right ..) early
  · obtain ⟨other, sooner, less, won⟩ := exists_sooner formed fits reads won late
    exact ih sooner less other won

end Tgingtli
