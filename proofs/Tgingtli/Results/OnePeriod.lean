import Tgingtli.Hardness.OnePeriod.Clauses

/-! # With one period, the winning fillings are the models -/
namespace Tgingtli

namespace OnePeriod

open Row

variable {formula : Formula} {layout : Layout} {ties : Ties} {values : List Bool}
  {value : Nat → Bool}

private theorem small (three : formula.ThreeCNF) :
    (row formula).game.size ≤ (5 * formula.size) ^ 3 := by
  have rounds : (script formula).length ≤ 11 * formula.size := by
    have six : ∀ clause ∈ tested formula, (test clause).length = 6 := fun clause mem => by
      simp [test, (tested_three three clause mem).1]
    simp only [script, List.length_append, List.length_flatMap, List.map_congr_left six,
      List.map_const', List.sum_replicate_nat, List.length_replicate]
    simp [tested, Formula.size]; omega
  have cells : formula.variables + 1 ≤ formula.size := by simp [Formula.size]
  have count : (row formula).sources.length ≤ 2 * formula.size := by
    simp [row, sources, entries, List.map_const']; omega
  have total := Row.size_le (row := row formula) (bound := 23 * formula.size) <|
    List.forall_mem_map.2 fun packet _ => by
      have := List.length_filter_le ((script formula)[·]? = some packet)
        (List.range (script formula).length)
      rw [List.length_range] at this
      simp only; omega
  have most := Nat.mul_le_mul count (Nat.mul_le_mul_left (23 * formula.size)
    (show (row formula).cells + 2 ≤ 2 * formula.size by simp only [row]; omega))
  rw [show 2 * formula.size * (23 * formula.size * (2 * formula.size)) =
    92 * formula.size ^ 3 by grind] at most
  have := Nat.le_self_pow (n := 3) (by omega) formula.size
  have : (row formula).cells + (row formula).start + (row formula).goal = formula.variables + 8 :=
    rfl
  rw [Nat.mul_pow]; omega

private theorem encode_cell {v : Nat} (pos : 1 ≤ v) :
    encode values (0, v) = values[v - 1]?.map arrow :=
  if_pos ⟨rfl, by omega⟩

private theorem encode_some {cell : Cell} {a : Arrow} (here : encode values cell = some a) :
    (cell.1 = 0 ∧ 1 ≤ cell.2 ∧ cell.2 ≤ values.length) ∧ ∃ red, a = arrow red := by
  simp only [encode, Option.ite_none_right_eq_some, Option.map_eq_some_iff,
    List.getElem?_eq_some_iff] at here
  obtain ⟨_, red, ⟨_, _⟩, rfl⟩ := here
  exact ⟨by omega, red, rfl⟩

/-- The values of the variables, as a list. -/
private def listed (formula : Formula) (value : Nat → Bool) :=
  (List.range' 1 formula.variables).map value

private theorem listed_get {v : Nat} (pos : 1 ≤ v) (le : v ≤ formula.variables) :
    (listed formula value)[v - 1]? = some (value v) := by
  rw [listed, List.getElem?_map, List.getElem?_range' (by omega), Option.map_some]
  congr; omega

private theorem listed_model (three : formula.ThreeCNF) (model : formula.HasModel value) :
    formula.IsModel (listed formula value) := by
  refine ⟨by simp [listed], fun clause mem =>
    (model clause mem).imp fun literal ⟨inside, holds⟩ => ⟨inside, ?_⟩⟩
  have range := (three clause mem).2 literal inside
  simpa [listed_get range.1 range.2] using holds

private theorem of_model (three : formula.ThreeCNF) (model : formula.IsModel values) :
    (row formula).game.WinningFilling ties (encode values) ∧
      decode formula (encode values) = values := by
  have length := model.1
  have gives v (pos : 1 ≤ v) (le : v ≤ formula.variables) :
      Gives (encode values) v (values.getD (v - 1) false) := by
    simp [Gives, encode_cell pos, show v - 1 < values.length by omega]
  refine ⟨⟨fun cell a here => ?_,
    wins_of_encodes three (fun _ _ here => (encode_some here).2) ⟨model.2, gives⟩⟩, ?_⟩
  · obtain ⟨inside, red, rfl⟩ := encode_some here
    exact ⟨free_iff.2 (by simp only [row]; omega), by cases red <;> simp [arrow, game]⟩
  · refine List.ext_getElem (by simp [decode, length]) fun i _ less => ?_
    simp only [decode, List.getElem_map, List.getElem_range']
    rw [(gives _ (by omega) (by omega)).decide]
    simp [less]

private theorem of_filling (three : formula.ThreeCNF)
    (filling : (row formula).game.WinningFilling ties layout) :
    formula.IsModel (decode formula layout) ∧ encode (decode formula layout) = layout := by
  have encodes := encodes_of_wins three filling.2
  rw [final_atOnce] at encodes
  have model := listed_model three encodes.1
  refine ⟨model, funext fun cell => ?_⟩
  by_cases inside : cell.1 = 0 ∧ 1 ≤ cell.2 ∧ cell.2 ≤ formula.variables
  · obtain ⟨v, rfl⟩ : ∃ v : Nat, cell = (0, (v : Int)) :=
      ⟨cell.2.toNat, by ext <;> simp only <;> omega⟩
    rw [encode_cell (by omega), decode, ← listed, listed_get (by omega) (by omega)]
    exact (encodes.2 v (by omega) (by omega)).symm
  · refine Option.ext fun a => ⟨fun here => (inside ?_).elim, fun here => (inside ?_).elim⟩
    · exact model.1 ▸ (encode_some here).1
    · exact free_iff.1 (filling.1 cell a here).1

end OnePeriod

open OnePeriod in
theorem one_period : Statement.one_period := fun _ three =>
  ⟨(valid (by omega)).oneEmptyRow,
    List.forall_mem_map.2 (List.forall_mem_map.2 fun _ _ => Nat.one_mul _), small three, fun _ =>
    ⟨⟨fun ⟨_, won⟩ => ⟨_, (encodes_of_wins three won).1⟩,
      fun ⟨_, model⟩ => ⟨_, (of_model three (listed_model three model)).1.2⟩⟩,
      fun _ => of_model three, fun _ => of_filling three⟩⟩

end Tgingtli
