import Tgingtli.Statement.ThreeDSat

/-! # Lemma 2.1: the reduction to 3DSAT keeps the answer -/
namespace Tgingtli
namespace ThreeDSat

variable {formula : Formula}

theorem natAbs_copy {literal : Int} (real : 1 ≤ literal.natAbs) (color : Nat) :
    (copy color literal).natAbs = 3 * literal.natAbs - 2 + color := by unfold copy; omega

theorem copy_pos {literal : Int} (real : 1 ≤ literal.natAbs) (color : Nat) :
    0 < copy color literal ↔ 0 < literal := by unfold copy; omega

theorem neg_copy {k : Nat} (real : 1 ≤ k) (color : Nat) : -copy color k = copy color (-k) := by
  unfold copy; omega

/-- Every new clause is a copy of three literals of the formula's variables. -/
theorem clause_shape (three : formula.ThreeCNF) {clause : List Int}
    (mem : clause ∈ formula.to3DSAT.clauses) :
    ∃ x y z, clause = [copy 0 x, copy 1 y, copy 2 z] ∧ ∀ literal ∈ [x, y, z], 1 ≤ literal.natAbs ∧
      literal.natAbs ≤ formula.variables := by
  simp only [Formula.to3DSAT, List.mem_append, List.mem_flatMap, List.mem_map,
    List.mem_range'_1] at mem
  rcases mem with ⟨k, range, mem⟩ | ⟨old, mem, rfl⟩
  · simp only [allEqual, neg_copy range.1, List.mem_cons, List.not_mem_nil, or_false] at mem
    rcases mem with rfl | rfl | rfl | rfl | rfl | rfl <;> exact ⟨_, _, _, rfl, by simp; omega⟩
  · match old, three old mem with
    | [x, y, z], ⟨_, range⟩ => exact ⟨x, y, z, rfl, range⟩

theorem allEqual_holds {x y z : Int} (value : Nat → Bool) (hx : 0 < x) (hy : 0 < y) (hz : 0 < z) :
    (∀ clause ∈ allEqual x y z, ∃ literal ∈ clause, value literal.natAbs = decide (0 < literal)) ↔
      value y.natAbs = value x.natAbs ∧ value z.natAbs = value x.natAbs := by
  simp [allEqual, hx, hy, hz, Int.lt_asymm hx, Int.lt_asymm hy, Int.lt_asymm hz]
  cases value x.natAbs <;> cases value y.natAbs <;> cases value z.natAbs <;> decide

/-- The models are those of the formula, with each value copied three times. -/
theorem hasModel_iff (three : formula.ThreeCNF) (value : Nat → Bool) :
    formula.to3DSAT.HasModel value ↔
      (∀ k, 1 ≤ k → k ≤ formula.variables →
      value (3 * k - 2 + 1) = value (3 * k - 2) ∧ value (3 * k - 2 + 2) = value (3 * k - 2)) ∧
      formula.HasModel fun k => value (3 * k - 2) := by
  simp only [Formula.HasModel, Formula.to3DSAT, List.forall_mem_append, List.forall_mem_flatMap,
    List.forall_mem_map, List.mem_range'_1, and_imp]
  have gadget (k : Nat) (real : 1 ≤ k) := allEqual_holds value
    ((copy_pos (literal := k) real 0).2 (by omega)) ((copy_pos (literal := k) real 1).2 (by omega))
    ((copy_pos (literal := k) real 2).2 (by omega))
  refine (and_congr_left' (forall₂_congr fun k real => ?_)).trans (and_congr_right fun equal => ?_)
  · rw [gadget k real, Nat.lt_one_add_iff]; simp only [natAbs_copy (literal := k) real]; rfl
  · refine forall₂_congr fun clause mem => ?_
    match clause, three clause mem with
    | [x, y, z], ⟨_, range⟩ =>
      simp only [List.forall_mem_cons] at range
      obtain ⟨hx, hy, hz, -⟩ := range
      simp [natAbs_copy, copy_pos, hx.1, hy.1, hz.1, equal _ hy.1 hy.2, equal _ hz.1 hz.2]

end ThreeDSat

open ThreeDSat in
theorem lemma_2_1 : Statement.lemma_2_1 := by
  refine fun formula three => ⟨fun clause mem => ?_, fun clause mem => ?_, ⟨?_, ?_⟩, ?_⟩
  · obtain ⟨x, y, z, rfl, range⟩ := clause_shape three mem
    simp only [List.forall_mem_cons] at range
    simp [natAbs_copy, range, Formula.to3DSAT]; omega
  · obtain ⟨x, y, z, rfl, range⟩ := clause_shape three mem
    simp only [List.forall_mem_cons] at range
    simp [natAbs_copy, range, colorOf]; omega
  · exact fun ⟨value, model⟩ => ⟨_, ((hasModel_iff three value).1 model).2⟩
  · refine fun ⟨value, model⟩ =>
      ⟨fun copy => value ((copy + 2) / 3), (hasModel_iff three _).2 ⟨?_, ?_⟩⟩
    · exact fun k _ _ => ⟨congrArg value (by omega), congrArg value (by omega)⟩
    · simpa only [show ∀ k, (3 * k - 2 + 2) / 3 = k by omega] using model
  · simp [Formula.size, Formula.to3DSAT, allEqual, List.map_const']; omega

end Tgingtli
