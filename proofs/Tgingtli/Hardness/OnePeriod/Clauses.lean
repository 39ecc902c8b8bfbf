import Tgingtli.Hardness.OnePeriod.Script

/-!
# The script of a formula

The script climbs to the goal just when every cell holds `r<` or `b>`, and these are a model.
-/
namespace Tgingtli.OnePeriod

open Row

variable {formula : Formula} {layout : Layout} {ties : Ties} {clauses : List (List Int)}

/-- The cell of a variable gives it this value. -/
def Gives (layout : Layout) (v : Nat) (value : Bool) : Prop := layout (0, v) = some (arrow value)

theorem Gives.decide {v : Nat} {value : Bool} (gives : Gives layout v value) :
    decide (layout (0, v) = some (arrow true)) = value := by
  rw [gives]; cases value <;> rfl

/-- Each of the clause's variables has a value, and one literal is true. -/
private def Passes (layout : Layout) (clause : List Int) : Prop :=
  (∀ literal ∈ clause, ∃ value, Gives layout literal.natAbs value) ∧
    ∃ literal ∈ clause, Gives layout literal.natAbs (0 < literal)

/-- Of the two packets for a cell, one does damage. They cancel just when the cell has a value. -/
private theorem worths (layout : Layout) {v : Nat} (pos : 1 ≤ v) (red : Bool) :
    let one := worth layout (packet v red)
    let other := worth layout (packet v !red)
    (Gives layout v red ↔ one = 1) ∧ ((∃ value, Gives layout v value) ↔ one + other = 0) ∧
      (one = -1 ∨ other = -1) ∧ -1 ≤ one ∧ -1 ≤ other ∧ one + other ≤ 0 := by
  have : v ≠ 0 := by omega
  rcases here : layout (0, v) with _ | ⟨_ | _ | _, way⟩ <;> cases red <;>
    simp [worth, packet, Gives, here, arrow, this] <;> cases way <;> simp

private theorem climbs_cons {bar effect : Int} {later : List Int} (low : bar < 6) :
    Climbs 6 bar (effect :: later) ↔ 0 ≤ bar ∧ Climbs 6 (bar + effect) later :=
  or_iff_right (by omega)

/-- A test never raises the bar. It leaves it at 2, and is survived, just when the clause passes. -/
private theorem test_spec (layout : Layout) {clause : List Int} (three : clause.length = 3)
    (pos : ∀ literal ∈ clause, 1 ≤ literal.natAbs) :
    let effects := (test clause).map (worth layout)
    effects.sum ≤ 0 ∧ ∀ bar ≤ 2, ∃ survived : Prop,
      (∀ later, Climbs 6 bar (effects ++ later) ↔ survived ∧ Climbs 6 (bar + effects.sum) later) ∧
      (bar = 2 → (Passes layout clause ↔ survived ∧ effects.sum = 0)) := by
  match clause, three with | [a, b, c], _ => ?_
  simp only [List.forall_mem_cons] at pos
  obtain ⟨a1, a2, a3, _⟩ := worths layout pos.1 (0 < a)
  obtain ⟨b1, b2, b3, _⟩ := worths layout pos.2.1 (0 < b)
  obtain ⟨c1, c2, c3, _⟩ := worths layout pos.2.2.1 (0 < c)
  simp only [Passes, test, List.mem_cons, List.not_mem_nil, or_false, forall_eq_or_imp, forall_eq,
    exists_eq_or_imp, exists_eq_left, a1, a2, b1, b2, c1, c2, List.map, List.cons_append,
    List.nil_append, List.sum_cons, List.sum_nil, Int.add_zero, ← Int.add_assoc]
  clear a1 a2 b1 b2 c1 c2 pos
  refine ⟨by omega, fun bar _ => ?_⟩
  simp (disch := omega) only [climbs_cons, ← and_assoc]
  exact ⟨_, fun _ => Iff.rfl, fun _ => ⟨fun _ => by clear a3 b3 c3; omega, fun _ => by omega⟩⟩

private def finale : List Packet := .replicate 4 (packet 0 true) ++ .replicate 7 (packet 0 false)

private theorem tests_spec (layout : Layout)
    (three : ∀ clause ∈ clauses, clause.length = 3 ∧ ∀ literal ∈ clause, 1 ≤ literal.natAbs) :
    let effects := (clauses.flatMap test ++ finale).map (worth layout)
    effects.sum ≤ -3 ∧ ((∀ clause ∈ clauses, Passes layout clause) → Climbs 6 2 effects) ∧
      ∀ bar ≤ 2, Climbs 6 bar effects → bar = 2 ∧ ∀ clause ∈ clauses, Passes layout clause := by
  induction clauses with
  | nil => simp [finale, worth, packet, Climbs]; omega
  | cons clause clauses step =>
    rw [List.forall_mem_cons] at three
    obtain ⟨total, enough, needed⟩ := step three.2
    obtain ⟨loss, one⟩ := test_spec layout three.1.1 three.1.2
    simp only [List.flatMap_cons, List.append_assoc, List.map_append (l₁ := test clause),
      List.sum_append, List.forall_mem_cons]
    refine ⟨by omega, fun all => ?_, fun bar low climbs => ?_⟩
    · obtain ⟨_, through, passes⟩ := one 2 (by omega)
      obtain ⟨survived, level⟩ := (passes rfl).1 all.1
      exact (through _).2 ⟨survived, by rw [level]; exact enough all.2⟩
    · obtain ⟨_, through, passes⟩ := one bar low
      obtain ⟨survived, later⟩ := (through _).1 climbs
      obtain ⟨full, all⟩ := needed _ (by omega) later
      exact ⟨by omega, (passes (by omega)).2 ⟨survived, by omega⟩, all⟩

theorem tested_three (three : formula.ThreeCNF) :
    Formula.ThreeCNF ⟨formula.variables, tested formula⟩ :=
  List.forall_mem_append.2 ⟨three, List.forall_mem_map.2 fun v mem => by
    have := List.mem_range'_1.1 mem
    simp; omega⟩

private theorem script_known (three : formula.ThreeCNF) :
    ∀ p ∈ script formula, p ∈ entries formula.variables := by
  simp only [script, test, List.forall_mem_append, List.forall_mem_flatMap, List.forall_mem_map,
    List.forall_mem_replicate]
  refine ⟨fun clause mem => ?_, .inr (packet_mem (by omega)), .inr (packet_mem (by omega))⟩
  constructor <;> exact fun literal inside =>
    packet_mem ((tested_three three clause mem).2 literal inside).2

private theorem script_spec (three : formula.ThreeCNF) (layout : Layout) :
    let effects := (script formula).map (worth layout)
    effects.sum ≤ -3 ∧ (Climbs 6 2 effects ↔ ∀ clause ∈ tested formula, Passes layout clause) :=
  have ⟨total, enough, needed⟩ := tests_spec layout (clauses := tested formula) fun clause mem =>
    (tested_three three clause mem).imp id fun all literal mem => (all literal mem).1
  ⟨total, fun climbs => (needed 2 (by omega) climbs).2, enough⟩

/-- Every variable's cell gives it its value, and the values are a model. -/
def Encodes (formula : Formula) (layout : Layout) (value : Nat → Bool) : Prop :=
  formula.HasModel value ∧ ∀ v, 1 ≤ v → v ≤ formula.variables → Gives layout v (value v)

/-- The plain arrows for a model win. -/
theorem wins_of_encodes {value : Nat → Bool} (three : formula.ThreeCNF) (plain : Plain layout)
    (encodes : Encodes formula layout value) : (row formula).game.Wins ties (.atOnce layout) := by
  refine wins_of_climbs (by omega) plain (script_known three) ((script_spec three layout).2.2 ?_)
  intro clause mem
  have gives literal inside := have range := (tested_three three clause mem).2 literal inside
    encodes.2 _ range.1 range.2
  suffices ∃ literal ∈ clause, value literal.natAbs = decide (0 < literal) from
    ⟨fun literal inside => ⟨_, gives literal inside⟩,
      this.imp fun literal ⟨inside, same⟩ => ⟨inside, same ▸ gives literal inside⟩⟩
  rcases List.mem_append.1 mem with mem | mem
  · exact encodes.1 clause mem
  · obtain ⟨v, range, rfl⟩ := List.mem_map.1 mem
    have := (List.mem_range'_1.1 range).1
    cases same : value v <;> simp [same] <;> omega

/-- The arrows of any winning play are those of a model. -/
theorem encodes_of_wins {play : Play} (three : formula.ThreeCNF)
    (won : (row formula).game.Wins ties play) :
    Encodes formula (final play) fun v => final play (0, v) = some (arrow true) := by
  obtain ⟨total, climbs⟩ := script_spec three (final play)
  have all := climbs.1 (climbs_of_wins (start := 2) (goal := 6) (by omega) (script_known three)
    (by omega) won)
  refine ⟨fun clause mem =>
    (all clause (List.mem_append_left _ mem)).2.imp fun _ => .imp id Gives.decide, fun v _ _ => ?_⟩
  obtain ⟨value, gives⟩ := (all [(v : Int), -v, v] (List.mem_append_right _
    (List.mem_map_of_mem (List.mem_range'_1.2 (by omega))))).1 v (by simp)
  exact Eq.subst (motive := Gives _ v) (Gives.decide (v := v) gives).symm gives

end Tgingtli.OnePeriod
