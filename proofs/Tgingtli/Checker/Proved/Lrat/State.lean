import Tgingtli.Checker.Proved.Lrat.Rat

/-!
# The steps of an LRAT proof

LRAT is the format of Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp (2017). A step deletes
a clause, or adds one with hints. Neither can take the last model from the live clauses.

Each function takes the state apart before it changes a part: Lean copies an array or a table
that has a second owner.
-/
namespace Tgingtli.Checker.Lrat

/-- All that is kept from one step to the next. -/
structure State where
  live : Live := {}
  marks : Marks := #[]
  /-- Every assumption has lapsed by this time. -/
  clock : Nat := 1
  /-- The index, and for how many more additions it is kept. -/
  index : Option (Index × Nat) := none
  /-- Whether the empty clause has come. -/
  refuted : Bool := false

namespace State

/-- Adds a clause, unchecked. -/
def store : State → Nat → Clause → State
  | ⟨live, marks, clock, index, refuted⟩, id, clause =>
    let index := match index with
      | some (index, room + 1) => some (index.note id clause, room)
      | _ => none
    ⟨live.insert id clause, marks, clock, index, refuted || clause.isEmpty⟩

/-- Deletes a clause, if the id is in use. -/
def delete : State → Nat → State
  | ⟨live, marks, clock, index, refuted⟩, id => ⟨live.erase id, marks, clock, index, refuted⟩

/-- Checks the resolvents on the pivot. The marks hold what follows if the new clause is false. -/
def checkRat : State → (pivot : Nat) → (hints : Array Nat) → Except String State
  | ⟨live, marks, clock, index, refuted⟩, pivot, hints =>
    let now := clock + hints.size
    let kept := index.getD (.of live, live.others.size + 100000)
    let index := kept.1.prune live (negate pivot)
    let result := resolve live hints (negate pivot) clock 0 marks ∅
    match unresolved live index result.1 result.2 (negate pivot) now with
    | some id => .error s!"its hints lead to no conflict, nor is it RAT against clause {id}"
    | none => .ok ⟨live, result.1, now + 1, some (index, kept.2), refuted⟩

/-- Checks that the clause may be added. -/
@[inline] def checkStep : State → Clause → (hints : Array Nat) → Except String State
  | ⟨live, marks, clock, index, refuted⟩, clause, hints =>
    let now := clock + hints.size
    let result := propagate live hints now 0 (marks.assume now clause)
    -- A clause that holds a literal and its negation may have any hints.
    if result.2 matches .conflict || clause.any (result.1.isTrue now) then
      .ok ⟨live, result.1, now + 1, index, refuted⟩
    else match result, clause[0]? with
    | (marks, .ended), some pivot => checkRat ⟨live, marks, clock, index, refuted⟩ pivot hints
    | (_, .useless id), _ =>
      .error s!"the hint {id} is {if (live.find id).isSome then "not a unit" else "no live"} clause"
    | _, _ => .error "its hints lead to no conflict"

/-- Adds a clause, or says why its hints do not allow that. -/
@[inline] def add (state : State) (id : Nat) (clause : Clause) (hints : Array Nat) :
    Except String State :=
  if (state.live.find id).isSome then .error "its id is in use"
  else (state.checkStep clause hints).map (·.store id clause)

/-- The state is in order, and these values satisfy its clauses. -/
structure Holds (state : State) (value : Nat → Bool) : Prop where
  models : Models value state.live
  lapsed : ∀ any, state.marks.Agree state.clock any
  covers : ∀ kept ∈ state.index, kept.1.Covers state.live
  unrefuted : state.refuted = false

variable {state next : State} {value : Nat → Bool} {id : Nat} {clause : Clause} {hints : Array Nat}

theorem holds_empty : Holds {} value :=
  ⟨by simp [Models], by simp [Marks.Agree, Marks.isFalse], nofun, rfl⟩

theorem Holds.store (holds : state.Holds value) (satisfies : Satisfies value clause) :
    (state.store id clause).Holds value := by
  obtain ⟨models, lapsed, covers, unrefuted⟩ := holds
  refine ⟨fun other held => ?_, lapsed, ?_, ?_⟩ <;> simp only [State.store]
  · have := models other held
    grind
  · split
    next kept => rintro _ ⟨⟩; exact (covers _ kept).note
    next => nofun
  · obtain ⟨_, member, _⟩ := satisfies
    simpa [unrefuted] using Array.ne_empty_of_mem member

theorem Holds.delete (holds : state.Holds value) : (state.delete id).Holds value := by
  have fewer {other : Nat} {clause} (h : (state.live.erase id).find other = some clause) :
      state.live.find other = some clause := by grind
  exact ⟨fun _ _ found => holds.models _ _ (fewer found), holds.lapsed,
    fun kept member _ _ found => holds.covers kept member _ _ (fewer found), holds.unrefuted⟩

theorem Holds.checkStep (holds : state.Holds value)
    (accepted : state.checkStep clause hints = .ok next) :
    ∃ value, next.Holds value ∧ Satisfies value clause := by
  obtain ⟨live, marks, clock, index, refuted⟩ := state
  obtain ⟨models, lapsed, covers, unrefuted⟩ := holds
  simp only [State.checkStep] at accepted models lapsed covers
  generalize late : clock + hints.size = now at accepted
  have early : clock ≤ now := by omega
  have drawnLapses any := (propagate_sound (live := live) (time := now + 1) hints now 0
    (((lapsed any).later (by omega)).assume (now := now) (clause := clause) (by omega)) (by omega)).1
  have drawn (h : ¬ Satisfies value clause) :=
    propagate_sound hints now 0 ((lapsed value).assume (now := now) fun _ => h) fun _ => models
  generalize propagate live hints now 0 _ = result at accepted drawn drawnLapses
  by_cases follows : result.2 matches .conflict || clause.any (result.1.isTrue now)
  · cases (if_pos follows).symm.trans accepted
    refine ⟨value, ⟨models, drawnLapses, covers, unrefuted⟩, Classical.not_not.mp fun h => ?_⟩
    rcases Bool.or_eq_true_iff.mp follows with conflict | tautology
    · have := (drawn h).2 early
      split at conflict <;> contradiction
    · obtain ⟨literal, member, assumed⟩ := Array.any_eq_true'.mp tautology
      exact h ⟨literal, member, ((drawn h).1.later early).isTrue assumed⟩
  replace accepted := (if_neg follows).symm.trans accepted
  clear follows
  split at accepted
  next after pivot first =>
    simp only [checkRat, late] at accepted
    split at accepted <;> cases accepted
    rename_i resolved
    have covers : (index.getD (.of live, live.others.size + 100000)).1.Covers live := by
      cases index with
      | none => exact Index.covers_of live
      | some kept => exact covers kept rfl
    obtain ⟨mended, models, satisfies⟩ : ∃ mended, Models mended live ∧ Satisfies mended clause := by
      by_cases h : Satisfies value clause
      · exact ⟨value, models, h⟩
      have ⟨mended, models, right⟩ := mend models covers.prune
        (resolve_lapses ((drawn h).1.later early) (by omega))
        (resolve_sound models (drawn h).1 (by simp)) resolved
      exact ⟨mended, models, pivot, Array.mem_of_getElem? first, right⟩
    refine ⟨mended, ⟨models, fun any => resolve_lapses (drawnLapses any) ?_, ?_, unrefuted⟩, satisfies⟩
    · exact late ▸ Nat.le_succ _
    · rintro _ ⟨⟩; exact covers.prune
  all_goals cases accepted

theorem Holds.add (holds : state.Holds value) (accepted : state.add id clause hints = .ok next) :
    ∃ value, next.Holds value := by
  unfold State.add at accepted
  split at accepted
  · cases accepted
  cases checked : state.checkStep clause hints <;> rw [checked] at accepted <;> cases accepted
  have ⟨value, holds, satisfies⟩ := holds.checkStep checked
  exact ⟨value, holds.store satisfies⟩

end State
end Tgingtli.Checker.Lrat
