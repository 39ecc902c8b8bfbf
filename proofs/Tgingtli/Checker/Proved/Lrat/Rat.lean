import Tgingtli.Checker.Proved.Lrat.Index

/-!
# RAT steps

A clause may be added although it does not follow, if every model that falsifies it can be mended
by making its first literal, the pivot, true. That could only break a clause with the pivot's
negation, so each of those must be shown to have another true literal. The hints for the clause
with the id `k` come after the hint `-k`.
-/
namespace Tgingtli.Checker.Lrat

/-- Collects the ids whose hints, from the `i`-th on, lead to a conflict. Those at place `i` are
followed at the time `start + i`, so what they assume has lapsed when the next ones begin. -/
def resolve (live : @& Live) (hints : @& Array Nat) (negated start i : Nat) (marks : Marks)
    (shown : Std.HashMap Nat Bool) : Marks × Std.HashMap Nat Bool :=
  if h : i < hints.size then
    if hints[i] = 1 then (marks, shown) else
    if hints[i] % 2 = 0 then resolve live hints negated start (i + 1) marks shown else
    let rest := (live.clause (hints[i] / 2)).filter (· != negated)
    let result := propagate live hints (start + i) (i + 1) (marks.assume (start + i) rest)
    resolve live hints negated start (i + 1) result.1
      (shown.insert (hints[i] / 2) (result.2 matches .conflict))
  else (marks, shown)

/-- A clause with the literal `negated` that is not known to have another true one. -/
def unresolved (live : Live) (index : Index) (marks : Marks) (shown : Std.HashMap Nat Bool)
    (negated now : Nat) : Option Nat :=
  (index.getD negated []).find? fun id =>
    !(shown.getD id false || (live.clause id).any fun l => l != negated && marks.isTrue now l)

/-- The clause has a true literal other than `negated`. -/
def Spares (value : Nat → Bool) (negated : Nat) (clause : Clause) : Prop :=
  ∃ literal ∈ clause, literal ≠ negated ∧ IsTrue value literal

variable {live : Live} {hints : Array Nat} {negated start i : Nat} {marks : Marks}
  {shown : Std.HashMap Nat Bool} {value : Nat → Bool}

/-- All that `resolve` assumes has lapsed after the last hint. -/
theorem resolve_lapses {time : Nat} (agree : marks.Agree time value)
    (late : start + hints.size ≤ time) :
    (resolve live hints negated start i marks shown).1.Agree time value := by
  fun_induction resolve live hints negated start i marks shown
  case case2 next => exact next agree
  case case3 next => exact next (propagate_sound _ _ _ (agree.assume (by omega)) (by omega)).1
  all_goals exact agree

theorem resolve_sound (models : Models value live) (agree : marks.Agree (start + i) value)
    (right : ∀ id, shown.getD id false → Spares value negated (live.clause id)) :
    ∀ id, (resolve live hints negated start i marks shown).2.getD id false →
      Spares value negated (live.clause id) := by
  fun_induction resolve live hints negated start i marks shown
  case case2 next => exact next (agree.later (by omega)) right
  case case1 | case4 => exact right
  case case3 i marks shown _ _ _ rest result next =>
    have lapsed : marks.Agree (start + (i + 1)) value := agree.later (by omega)
    refine next (propagate_sound _ _ _ (lapsed.assume (by omega)) (by omega)).1 fun id => ?_
    rw [Std.HashMap.getD_insert]
    split
    next same =>
      refine fun conflict => Classical.not_not.mp fun none => ?_
      have : ¬ Satisfies value rest := fun ⟨literal, member, right⟩ =>
        none ⟨literal, by simp_all [rest]⟩
      have : result.2 ≠ .conflict :=
        (propagate_sound _ _ _ (agree.assume fun _ => this) fun _ => models).2 (Nat.le_refl _)
      split at conflict <;> contradiction
    next => exact right id

/-- If no clause is unresolved, the pivot can be made true. -/
theorem mend {index : Index} {pivot now : Nat} (models : Models value live)
    (covers : index.Covers live) (agree : marks.Agree now value)
    (right : ∀ id, shown.getD id false → Spares value (negate pivot) (live.clause id))
    (resolved : unresolved live index marks shown (negate pivot) now = none) :
    ∃ mended, Models mended live ∧ IsTrue mended pivot := by
  let mended v := if v = pivot / 2 then decide (pivot % 2 = 0) else value v
  refine ⟨mended, fun id clause found => ?_, by simp [IsTrue, mended]⟩
  suffices Spares value (negate pivot) clause by
    obtain ⟨literal, member, other, isTrue⟩ := this
    refine ⟨literal, member, ?_⟩
    have := negate_eq pivot
    simp only [IsTrue, mended] at isTrue ⊢
    split
    · simp only [decide_eq_true_eq]; omega
    · exact isTrue
  by_cases holds : negate pivot ∈ clause
  · have same : live.clause id = clause := by
      simp [Live.clause_eq, found]
    have := List.find?_eq_none.mp resolved id (covers id clause found _ holds)
    simp only [Bool.not_eq_true, Bool.not_eq_false', Bool.or_eq_true, Array.any_eq_true',
      Bool.and_eq_true, bne_iff_ne] at this
    rcases this with isShown | ⟨literal, member, other, assumed⟩
    · exact same ▸ right id isShown
    · exact ⟨literal, same ▸ member, other, agree.isTrue assumed⟩
  · obtain ⟨literal, member, isTrue⟩ := models id clause found
    exact ⟨literal, member, fun same => holds (same ▸ member), isTrue⟩

end Tgingtli.Checker.Lrat
