import Tgingtli.Checker.Proved.Direct.Turns

/-! The clauses about turns. They follow from the others, and are the key to short refutations. -/
namespace Tgingtli.Checker

/-- The ways to leave out so many of the items, in the order of the items that stay. -/
private def omitting {α : Type} : Nat → List α → List (List α)
  | 0, items => [items]
  | _ + 1, [] => []
  | count + 1, item :: rest => (omitting (count + 1) rest).map (item :: ·) ++ omitting count rest

private theorem countP_le_of_omitting {α : Type} {count : Nat} {items some : List α} {P : α → Bool}
    (mem : some ∈ omitting count items) : items.countP P ≤ some.countP P + count := by
  fun_induction omitting count items generalizing some with
  | case1 => simp [List.mem_singleton.1 mem]
  | case2 => cases mem
  | case3 _ _ _ stays goes =>
    obtain mem | mem := List.mem_append.1 mem
    · obtain ⟨_, shorter, rfl⟩ := List.mem_map.1 mem
      have := stays shorter
      simp only [List.countP_cons]; omega
    · have := goes mem
      simp only [List.countP_cons]; split <;> omega

private def binomial (n : Nat) : Nat → Nat
  | 0 => 1
  | k + 1 => binomial n k * (n - k) / (k + 1)

/-- The axis of the turn's arrow, and the number of its row or column. -/
private def Turn.line (turn : Turn) : Bool × Int :=
  let cell := turn.cells.headD (0, 0)
  (turn.vertical, if turn.vertical then cell.1 else cell.2)

/-- If k turns lie among n cells of a line, any n - k + 1 of those hold an arrow that points across.
These are such sets of cells, each with the arrow's axis. -/
private def crowds (turns : List Turn) : List (Bool × List Cell) :=
  let lines := (turns.filter (!·.cells.isEmpty)).map fun turn => (turn.line, turn)
  let table := index lines
  (once (lines.map (·.1))).flatMap fun line =>
    let turns := table.getD line []
    (once (turns.map (·.cells) ++ [sortCells (once (turns.flatMap (·.cells)))])).flatMap fun cells =>
      let k := turns.countP (·.cells.isSublist cells)
      if 0 < k ∧ binomial cells.length (k - 1) * cells.length ≤ 40000 then
        (omitting (min (k - 1) cells.length) cells).map (line.1, ·)
      else []

/-- The listed arrows that would make the turn on the cell. -/
def ArrowVariables.making (has : ArrowVariables) (turn : Turn) (cell : Cell) : List Literal :=
  ((Direction.all.filter (·.vertical = turn.vertical)).map (has.arrow (cell, turn.color))).filter
    (· ≠ -.yes)

/-- Each turn has its arrow, and each crowd has one that points across. -/
def linesHaveTheirTurns (has : ArrowVariables) (listed : List (Cell × Nat)) (turns : List Turn) :
    Build Unit := do
  let crowds := crowds turns
  let vertical ← newVariables (once (listed.map (·.1) ++ crowds.flatMap (·.2))) fun cell layout =>
    (layout cell).any (·.direction.vertical)
  let axis (upright : Bool) (cell : Cell) := if upright then vertical cell else -vertical cell
  addClauses <| listed.flatMap fun key =>
    Direction.all.map fun way => [-has.arrow key way, axis way.vertical key.1]
  addClauses <| turns.map fun turn => turn.cells.flatMap (has.making turn)
  addClauses <| crowds.map fun crowd => crowd.2.map (axis crowd.1)

namespace Prepared
variable {puzzle : Prepared} {world : World} {layout : Layout} {has : ArrowVariables}

private theorem crowd_holds {crowd : Bool × List Cell} (solved : puzzle.SolvedBy layout)
    (mem : crowd ∈ crowds puzzle.turns) :
    ∃ cell ∈ crowd.2, (layout cell).any (·.direction.vertical = crowd.1) := by
  obtain ⟨line, _, mem⟩ := List.mem_flatMap.1 mem
  obtain ⟨cells, _, mem⟩ := List.mem_flatMap.1 mem
  obtain ⟨⟨positive, _⟩, mem⟩ := List.mem_ite_nil_right.1 mem
  obtain ⟨some, kept, rfl⟩ := List.mem_map.1 mem
  have few := countP_le_of_omitting kept
    (P := fun cell => (layout cell).any (·.direction.vertical = line.1))
  simp only [index_getD, List.filter_map, List.map_map, Function.comp_def, List.map_id'] at few positive
  generalize eq : List.countP (fun turn : Turn => turn.cells.isSublist cells) _ = k at few positive
  have many : k ≤ cells.countP fun cell => (layout cell).any (·.direction.vertical = line.1) := by
    rw [← eq, List.countP_eq_length_filter, List.countP_eq_length_filter]
    refine turns_le (layout := layout)
      (List.filter_sublist.trans (List.filter_sublist.trans List.filter_sublist)) fun turn among => ?_
    simp only [List.mem_filter, beq_iff_eq, List.isSublist_iff_sublist] at among
    obtain ⟨⟨⟨needed, _⟩, rfl⟩, within⟩ := among
    obtain ⟨cell, makes⟩ := turn_made solved needed
    have ⟨mem, ⟨way, axis, has⟩, _⟩ := makes
    exact ⟨cell, List.mem_filter.2 ⟨within.subset mem, by simp [has, axis, Turn.line]⟩, makes⟩
  exact List.countP_pos_iff.1 (by dsimp only; omega)

theorem Makes.making {turn : Turn} {cell : Cell} (means : has.Mean puzzle.listed world) :
    puzzle.Makes world.layout turn cell → ∃ literal ∈ has.making turn cell, world.Holds literal
  | ⟨_, ⟨way, axis, arrow⟩, _, comes⟩ =>
    have holds := (means.arrow (cell, turn.color) way).2 ⟨comes.listed, arrow⟩
    ⟨_, List.mem_filter.2 ⟨List.mem_map_of_mem (by simpa using axis),
      decide_eq_true fun eq => by simp [eq] at holds⟩, holds⟩

theorem linesHaveTheirTurns_sound (solved : puzzle.SolvedBy world.layout)
    (means : has.Mean puzzle.listed world) :
    world.Ensures (linesHaveTheirTurns has puzzle.listed puzzle.turns) := by
  refine World.Ensures.newVariables.bind fun vertical upright => ?_
  have axis {cell : Cell} {axis : Bool} (mem : cell ∈ puzzle.listed.map (·.1) ++
      (crowds puzzle.turns).flatMap (·.2)) (has : (world.layout cell).any (·.direction.vertical = axis)) :
      world.Holds (if axis then vertical cell else -vertical cell) := by
    have upright := (upright cell).trans (and_iff_right (mem_once.2 mem))
    revert has upright
    cases world.layout cell <;> cases axis <;> simp +contextual
  refine (World.Ensures.addClauses ?_).bind fun _ _ =>
    (World.Ensures.addClauses ?_).bind fun _ _ => .addClauses ?_
  · refine List.forall_mem_flatMap.2 fun key mem => List.forall_mem_map.2 fun way _ => ?_
    by_cases holds : world.Holds (has.arrow key way)
    · exact ⟨_, .tail _ (.head _), axis (List.mem_append_left _ (List.mem_map_of_mem mem))
        (by simp [((means.arrow ..).1 holds).2])⟩
    · exact ⟨_, .head _, World.holds_neg.2 holds⟩
  · refine List.forall_mem_map.2 fun turn mem => ?_
    obtain ⟨cell, makes⟩ := turn_made solved mem
    obtain ⟨literal, mem, holds⟩ := makes.making means
    exact ⟨literal, List.mem_flatMap.2 ⟨cell, makes.1, mem⟩, holds⟩
  · refine List.forall_mem_map.2 fun crowd mem => ?_
    obtain ⟨cell, within, has⟩ := crowd_holds solved mem
    exact ⟨_, List.mem_map_of_mem within,
      axis (List.mem_append_right _ (List.mem_flatMap.2 ⟨crowd, mem, within⟩)) has⟩

end Prepared
end Tgingtli.Checker
