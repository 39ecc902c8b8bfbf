import Tgingtli.Checker.Proved.Direct.Build

/-! A literal for "one of these is true", with clauses for "and no two are" if wanted. -/
namespace Tgingtli.Checker

/-- Each two items, the earlier first. -/
def pairs {α : Type} : List α → List (α × α)
  | [] => []
  | a :: rest => rest.map (a, ·) ++ pairs rest

theorem pairwise_iff_pairs {α : Type} {R : α → α → Prop} {items : List α} :
    items.Pairwise R ↔ ∀ a b, (a, b) ∈ pairs items → R a b := by
  induction items with
  | nil => simp [pairs]
  | cons a rest ih => simp only [List.pairwise_cons, pairs, ih, List.mem_append, List.mem_map]; grind

/-- `anyOf`, with a clause for each pair. -/
private def flat (exclusive : Bool) : List Literal → Build Literal
  | [literal] => pure literal
  | literals => do
    let some ← newVariable (fun _ => False) literals
    addClauses <| (-some :: literals) :: literals.map ([-·, some]) ++
      (if exclusive then pairs literals else []).map fun (a, b) => [-a, -b]
    return some

/-- A literal for each six. -/
private def groups (literals : List Literal) : Build (List Literal) :=
  if _ : literals = [] then pure []
  else do return (← flat true (literals.take 6)) :: (← groups (literals.drop 6))
termination_by literals.length
decreasing_by have := List.length_pos_iff.2 ‹_›; simp only [List.length_drop]; omega

/-- One of the literals is true. If `exclusive`, no two may be; groups keep the pairs few. -/
def anyOf (literals : List Literal) (exclusive : Bool) (depth := literals.length) : Build Literal :=
  match depth with
  | 0 => flat exclusive literals
  | depth + 1 =>
    if exclusive ∧ 6 < literals.length then do anyOf (← groups literals) true depth
    else flat exclusive literals

/-- No two of the literals are true. -/
abbrev World.Exclusive (world : World) (literals : List Literal) : Prop :=
  literals.Pairwise fun a b => world.Holds a → ¬ world.Holds b

variable {world : World} {literals : List Literal} {exclusive : Bool}

private theorem ensures_flat (apart : exclusive → world.Exclusive literals) :
    world.Ensures (flat exclusive literals) fun some =>
      world.Holds some ↔ ∃ literal ∈ literals, world.Holds literal := by
  unfold flat
  split
  · exact .pure (by simp)
  refine World.Ensures.newVariable.bind fun some means => ?_
  rw [false_or] at means
  refine (World.Ensures.addClauses ?_).bind fun _ _ => .pure means
  simp only [World.Exclusive, pairwise_iff_pairs] at apart
  simp only [List.cons_append, List.forall_mem_cons, List.forall_mem_append, List.forall_mem_map]
  simp only [List.mem_cons, exists_eq_or_imp, World.holds_neg, List.mem_ite_nil_right]
  grind

private theorem ensures_groups (apart : world.Exclusive literals) :
    world.Ensures (groups literals) fun fewer => world.Exclusive fewer ∧
      ((∃ literal ∈ fewer, world.Holds literal) ↔ ∃ literal ∈ literals, world.Holds literal) := by
  fun_induction groups literals with
  | case1 => exact .pure (by simp)
  | case2 literals _ ih =>
    rw [← List.take_append_drop 6 literals] at apart
    have split (a) := List.take_append_drop 6 literals ▸ List.mem_append (a := a)
    obtain ⟨first, rest, across⟩ := List.pairwise_append.1 apart
    refine (ensures_flat fun _ => first).bind fun some means => (ih rest).bind fun fewer h => .pure ?_
    refine ⟨List.pairwise_cons.2 ⟨fun b mem one two => ?_, h.1⟩, ?_⟩
    · obtain ⟨_, left, one⟩ := means.1 one
      obtain ⟨_, right, two⟩ := h.2.1 ⟨b, mem, two⟩
      exact across _ left _ right one two
    · simp only [List.mem_cons, exists_eq_or_imp, means, h.2]
      simp only [split, or_and_right, exists_or]

theorem World.Ensures.anyOf {depth : Nat} (apart : exclusive → world.Exclusive literals) :
    world.Ensures (anyOf literals exclusive depth) fun some =>
      world.Holds some ↔ ∃ literal ∈ literals, world.Holds literal := by
  induction depth generalizing literals exclusive with
  | zero => exact ensures_flat apart
  | succ depth ih =>
    rw [Checker.anyOf]
    split
    next long =>
      exact (ensures_groups (apart long.1)).bind fun _ h =>
        (ih fun _ => h.1).imp fun _ means => means.trans h.2
    next => exact ensures_flat apart

end Tgingtli.Checker
