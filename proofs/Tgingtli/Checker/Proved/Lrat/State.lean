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
  live : Live := ∅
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
    let kept := index.getD (.of live, live.size + 100000)
    let index := kept.1.prune live (negate pivot)
    let result := resolve live hints (negate pivot) clock 0 marks ∅
    match unresolved live index result.1 result.2 (negate pivot) now with
    | some id => .error s!"its hints lead to no conflict, nor is it RAT against clause {id}"
    | none => .ok ⟨live, result.1, now + 1, some (index, kept.2), refuted⟩

/-- Checks that the clause may be added. -/
def checkStep : State → Clause → (hints : Array Nat) → Except String State
  | ⟨live, marks, clock, index, refuted⟩, clause, hints =>
    let now := clock + hints.size
    let marks := marks.assume now clause
    if clause.any (marks.isTrue now) then .ok ⟨live, marks, now + 1, index, refuted⟩ else
    match propagate live hints now 0 marks, clause[0]? with
    | (marks, .conflict), _ => .ok ⟨live, marks, now + 1, index, refuted⟩
    | (marks, .ended), some pivot => checkRat ⟨live, marks, clock, index, refuted⟩ pivot hints
    | (_, .ended), none => .error "its hints lead to no conflict"
    | (_, .useless id), _ =>
      .error s!"the hint {id} is {if id ∈ live then "not a unit" else "no live"} clause"

/-- Adds a clause, or says why its hints do not allow that. -/
def add (state : State) (id : Nat) (clause : Clause) (hints : Array Nat) : Except String State :=
  if id ∈ state.live then .error "its id is in use"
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
  have fewer {other : Nat} {clause} (h : (state.live.erase id)[other]? = some clause) :
      state.live[other]? = some clause := by grind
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
  have assumedLapses any : (marks.assume now clause).Agree (now + 1) any :=
    ((lapsed any).later (by omega)).assume (by omega)
  have drawnLapses any := (propagate_sound (live := live) hints now 0 (assumedLapses any) (by omega)).1
  have assumed (h : ¬ Satisfies value clause) := (lapsed value).assume (now := now) fun _ => h
  have drawn h := propagate_sound hints now 0 (assumed h) fun _ => models
  split at accepted
  next tautology =>
    cases accepted
    refine ⟨value, ⟨models, assumedLapses, covers, unrefuted⟩, Classical.not_not.mp fun h => ?_⟩
    obtain ⟨literal, member, isTrue⟩ := Array.any_eq_true'.mp tautology
    exact h ⟨literal, member, ((assumed h).later early).isTrue isTrue⟩
  split at accepted
  next result =>
    cases accepted
    rw [result] at drawn drawnLapses
    exact ⟨value, ⟨models, drawnLapses, covers, unrefuted⟩,
      Classical.not_not.mp fun h => (drawn h).2 early rfl⟩
  next after pivot result first =>
    rw [result] at drawn drawnLapses
    simp only [checkRat, late] at accepted
    split at accepted <;> cases accepted
    rename_i resolved
    have covers : (index.getD (.of live, live.size + 100000)).1.Covers live := by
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
