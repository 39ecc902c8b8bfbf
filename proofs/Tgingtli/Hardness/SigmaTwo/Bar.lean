import Tgingtli.Hardness.SigmaTwo.Gadgets

/-!
# The bar, for a choice of values

It reaches the goal just when the round is -1 modulo every prime. It goes below zero just when the
round satisfies every clause and agrees with every choice. By the Chinese remainder theorem, the
second comes first unless the choice extends to no model.
-/
namespace Tgingtli.SigmaTwo

variable {formula : Formula} {outer round : Nat} {values : Nat → Bool}

/-- The bar with these values in the choices and `r<` in the clockwork, as a round begins (`late`
is 0) or after its damage (1). -/
def bar (formula : Formula) (outer : Nat) (values : Nat → Bool) (round late : Nat) : Int :=
  (row formula outer).start +
    (((List.range' 1 outer).map fun v => (choice v).share (values v) round late).sum +
      ((clockwork formula).map (·.share true round late)).sum)

private theorem sum_ite {α} (list : List α) (p : α → Prop) [DecidablePred p] (c : Int) :
    (list.map fun a => if p a then c else 0).sum = c * list.countP (p ·) := by
  induction list with
  | nil => simp
  | cons a _ step => by_cases holds : p a <;> simp [step, holds, Int.mul_add, Int.add_comm]

private theorem sum_flatMap {α β} (list : List α) (g : α → List β) (f : β → Int) :
    ((list.flatMap g).map f).sum = (list.map fun a => ((g a).map f).sum).sum := by
  induction list <;> simp [*]

private theorem dips_damaged (clause : List Int) :
    ((dips clause).map (·.share true round 1)).sum = if satisfies round clause then -2 else 0 := by
  simp only [dips, List.map_map, Function.comp_def, dip_damaged, sum_ite]
  have once := (List.nodup_range (n := period clause) |>.filter (satisfies · clause) : List.Nodup _)
  have := List.Nodup.count (a := round % period clause) once
  simp only [List.mem_filter, List.mem_range, Nat.mod_lt _ (period_pos _), satisfies_mod,
    true_and] at this
  exact (congrArg (fun n : Nat => -2 * (n : Int)) this).trans (by split <;> rfl)

private theorem reaches_iff (le : outer ≤ formula.variables) :
    (row formula outer).goal ≤ bar formula outer values round 0 ↔
      ∀ v < formula.variables + 1, round % oddPrime v = oddPrime v - 1 := by
  let last (v : Nat) := round % oddPrime v = oddPrime v - 1
  have clock : ((clockwork formula).map (·.share true round 0)).sum =
      2 * (List.range (formula.variables + 1)).countP (last ·) := by
    simp only [clockwork, List.map_append, List.map_cons, sum_flatMap, List.sum_append,
      List.sum_cons, dips, List.map_map, Function.comp_def, timer_share.1, dip_begins, sum_ite]
    simp [List.map_const', last]
  have full := List.countP_eq_length (l := List.range (formula.variables + 1)) (p := (last ·))
  simp only [List.mem_range, decide_eq_true_eq, List.length_range] at full
  rw [bar, clock, show (row formula outer).goal =
    (row formula outer).start + 2 * (formula.variables + 1) from rfl]
  refine ⟨fun reached => full.1 ?_, fun all => ?_⟩
  · have most := Row.sum_le_sum (list := List.range' 1 outer)
      (f := fun v => (choice v).share (values v) round 0)
      (g := fun v => if ¬ last v then 1 else 0) fun v mem => by
        have := choice_begins (round := round) (values v) (List.mem_range'_1.1 mem).1
        simp only [last]; omega
    rw [sum_ite] at most
    have among : (List.range' 1 outer).Sublist (List.range (formula.variables + 1)) := by
      rw [List.range_eq_range', List.range'_succ]; exact (List.range'_sublist_right.2 le).cons _
    have := among.countP_le (p := (¬ last ·))
    have total := List.length_eq_countP_add_countP (l := List.range (formula.variables + 1))
      (last ·)
    simp only [decide_eq_true_eq, List.length_range] at total
    omega
  · rw [full.2 all, List.map_congr_left (g := fun _ => 0) fun v mem =>
      have range := List.mem_range'_1.1 mem
      (choice_begins _ range.1).2 (all v (by omega))]
    simp [List.map_const']

private theorem sinks_iff : bar formula outer values round 1 < 0 ↔
    (∀ clause ∈ formula.clauses, satisfies round clause) ∧
      ∀ v ∈ List.range' 1 outer, Agrees round v (values v) := by
  have clock : ((clockwork formula).map (·.share true round 1)).sum =
      -2 + -2 * formula.clauses.countP (satisfies round ·) := by
    simp only [clockwork, List.map_append, List.map_cons, sum_flatMap, List.sum_append,
      List.sum_cons, dips_damaged, List.map_map, Function.comp_def, timer_share.2, dip_damaged,
      sum_ite]
    simp [List.map_const', Nat.mod_one]
  have clauses := List.countP_eq_length (l := formula.clauses) (p := (satisfies round ·))
  have choices := List.countP_eq_length (l := List.range' 1 outer)
    (p := fun v => Agrees round v (values v))
  have := List.countP_le_length (l := formula.clauses) (p := (satisfies round ·))
  have most := List.countP_le_length (l := List.range' 1 outer)
    (p := fun v => Agrees round v (values v))
  simp only [decide_eq_true_eq, List.length_range'] at choices most
  simp only [bar, clock, choice_damaged, sum_ite, ← clauses, ← choices, row]
  omega

/-- If the values extend to no model, the bar reaches the goal, and never goes below zero. -/
theorem safe_of_refutes (le : outer ≤ formula.variables) (refutes : formula.Refutes outer values) :
    (∃ round, (row formula outer).goal ≤ bar formula outer values round 0) ∧
      ∀ round, 0 ≤ bar formula outer values round 1 := by
  refine ⟨⟨primeProduct (formula.variables + 1) - 1, (reaches_iff le).2 (all_last_residues.2 ?_)⟩,
    fun round => Int.not_lt.1 fun sinks => ?_⟩
  · rw [Nat.sub_add_cancel (primeProduct_pos _)]; exact Nat.dvd_refl _
  obtain ⟨satisfied, agrees⟩ := sinks_iff.1 sinks
  refine refutes ⟨fun v => if round % oddPrime v = 1 then values v else round % oddPrime v = 2,
    fun clause mem => ?_, fun v _ _ => ?_⟩
  · obtain ⟨literal, inside, holds⟩ := List.any_eq_true.1 (satisfied clause mem)
    exact ⟨literal, inside, by grind⟩
  · have := agrees v (List.mem_range'_1.2 (by omega))
    unfold Agrees at this; grind

/-- If the bar reaches the goal before it goes below zero, the values extend to no model. -/
theorem refutes_of_safe (three : formula.ThreeCNF) (le : outer ≤ formula.variables)
    (reached : (row formula outer).goal ≤ bar formula outer values round 0)
    (safe : ∀ earlier < round, 0 ≤ bar formula outer values earlier 1) :
    formula.Refutes outer values := by
  intro ⟨model, holds, same⟩
  obtain ⟨fatal, less, residues⟩ :=
    chinese_remainder (formula.variables + 1) fun v => if 1 ≤ v ∧ model v then 2 else 0
  have gives (v : Nat) (le : v ≤ formula.variables) :
      fatal % oddPrime v = if 1 ≤ v ∧ model v then 2 else 0 := by
    have := three_le_oddPrime v
    rw [residues v (by omega), Nat.mod_eq_of_lt (by split <;> omega)]
  have last := (reaches_iff le).1 reached
  have := Nat.le_of_dvd (by omega) (all_last_residues.1 last)
  have : fatal ≠ round := fun same => by
    have spare := gives 0 (by omega)
    rw [same, last 0 (by omega), if_neg (by omega)] at spare
    have := three_le_oddPrime 0
    omega
  refine Int.not_lt.2 (safe fatal (by omega))
    (sinks_iff.2 ⟨fun clause mem => ?_, fun v mem => .inr ?_⟩)
  · obtain ⟨literal, inside, holds⟩ := holds clause mem
    have range := (three clause mem).2 literal inside
    exact List.any_eq_true.2 ⟨literal, inside, by simp [gives _ range.2, range.1, holds]⟩
  · have range := List.mem_range'_1.1 mem
    simp [gives v (by omega), range.1, same v range.1 (by omega)]

end Tgingtli.SigmaTwo
