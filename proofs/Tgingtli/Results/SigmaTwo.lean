import Tgingtli.Hardness.SigmaTwo.Bar
import Tgingtli.Hardness.SigmaTwo.Size

/-! # Winning is Σ₂ᵖ-hard, on one empty row -/
namespace Tgingtli

namespace SigmaTwo

open Row

variable {formula : Formula} {outer round late : Nat} {ties : Ties} {values : Nat → Bool}

/-- The tally, split into the choices and the clockwork. -/
private theorem tally_split (red : Nat → Bool) (le : late ≤ 1) :
    (row formula outer).tally (value red) round (round + late) = (row formula outer).start +
      (((List.range' 1 outer).map fun v => (choice v).share (red (v + 1)) round late).sum +
        (((clockwork formula).zipIdx (2 + outer)).map fun one =>
          one.1.share (red one.2) round late).sum) := by
  refine (tally_eq (placed := (gadgets formula outer).zipIdx 2) red
    (fun one mem => prompt _ (List.fst_mem_of_mem_zipIdx mem)) le).trans ?_
  rw [gadgets, List.zipIdx_append, List.map_append, List.sum_append, List.length_map,
    List.length_range']
  congr 3
  exact List.ext_getElem (by simp) fun i _ _ => by simp [show 2 + i = 1 + i + 1 by omega]

private theorem clockwork_sum (f : Gadget → Int) (first : Nat) :
    ((clockwork formula).map f).sum =
      (((clockwork formula).zipIdx first).map fun one => f one.1).sum := by
  conv => lhs; rw [← List.zipIdx_map_fst first (clockwork formula), List.map_map]
  rfl

private theorem tally_le (red : Nat → Bool) (le : late ≤ 1) :
    (row formula outer).tally (value red) round (round + late) ≤
      bar formula outer (fun v => red (v + 1)) round late := by
  rw [tally_split red le, bar, clockwork_sum _ (2 + outer)]
  exact Int.add_le_add_left (Int.add_le_add_left
    (sum_le_sum fun one mem => share_le _ _ _ (List.fst_mem_of_mem_zipIdx mem)) _) _

private theorem tally_layout (le : late ≤ 1) :
    (row formula outer).tally (worth (layout formula outer values)) round (round + late) =
      bar formula outer values round late := by
  let red (column : Nat) := if column ≤ outer + 1 then values (column - 1) else true
  have same : ∀ source ∈ (row formula outer).sources,
      worth (layout formula outer values) source.packet = value red source.packet :=
    forall_sources fun _ _ column _ _ => by
      have here : layout formula outer values (0, column) = some (arrow (red column)) := by
        rw [layout, if_pos (free_iff.2 (by omega))]
        simp only [red, Int.toNat_natCast,
          show (column : Int) ≤ outer + 1 ↔ column ≤ outer + 1 by omega]
      have : column ≠ 0 := by omega
      cases color : red column <;>
        simp [Gadget.sources, packet, worth, value, arrow, here, color, this]
  refine Eq.trans (b := (row formula outer).tally (value red) round (round + late)) ?_ ?_
  · unfold tally; congr 2; exact List.map_congr_left fun source mem => by rw [same source mem]
  rw [tally_split red le, bar, clockwork_sum _ (2 + outer)]
  congr 3 <;> refine List.map_congr_left fun one mem => ?_
  · have := List.mem_range'_1.1 mem
    simp only [red, Nat.add_sub_cancel]; rw [if_pos (by omega)]
  · have := List.le_snd_of_mem_zipIdx mem
    simp only [red]; rw [if_neg (by omega)]

private theorem wins_of_refutes (le : outer ≤ formula.variables)
    (refutes : formula.Refutes outer values) :
    (row formula outer).game.Wins ties (.atOnce (layout formula outer values)) := by
  obtain ⟨⟨round, reached⟩, safe⟩ := safe_of_refutes le refutes
  refine wins (round := round) valid (fun cell a here => ?_) ?_ fun earlier _ => ?_
  · exact ⟨_, (Option.some.inj (Option.ite_none_right_eq_some.1 here).2).symm⟩
  · rwa [← tally_layout (by omega)] at reached
  · rw [tally_layout (by omega)]; exact safe earlier

/-- Whatever a winning play does, the colors of its arrows in the choices refute the formula. -/
private theorem refutes_of_wins {play : Play} (three : formula.ThreeCNF)
    (le : outer ≤ formula.variables)
    (won : (row formula outer).game.Wins ties play) : ∃ values, formula.Refutes outer values := by
  let red (column : Nat) : Bool := (final play (0, column)).map (·.color) = some 0
  obtain ⟨round, reached, safe⟩ := tally_of_wins_far (value := value red) valid won
    (forall_sources fun _ _ column _ _ => by
      have : column ≠ 0 := by omega
      rcases here : final play (0, column) with _ | ⟨_ | _ | _, _⟩ <;>
        simp [Gadget.sources, packet, worth, value, red, here, arrow, this] <;> omega)
    (forall_sources fun _ _ _ _ _ => by simp [Gadget.sources, packet, distance]; omega)
  exact ⟨_, refutes_of_safe three le (Int.le_trans reached (tally_le (late := 0) red (by omega)))
    fun earlier less => Int.le_trans (safe earlier less) (tally_le red (by omega))⟩

end SigmaTwo

open SigmaTwo in
theorem sigma_two : Statement.sigma_two := fun _ _ three le =>
  ⟨valid.oneEmptyRow, small three le, fun _ =>
    ⟨⟨fun ⟨_, won⟩ => refutes_of_wins three le won,
      fun ⟨_, refutes⟩ => ⟨_, wins_of_refutes le refutes⟩⟩,
      fun _ => wins_of_refutes le⟩⟩

end Tgingtli
