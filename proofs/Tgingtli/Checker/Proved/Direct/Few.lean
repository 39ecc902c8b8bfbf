import Tgingtli.Checker.Proved.Direct.Lines

/-! The clauses that bound the added arrows. Each turn chooses an arrow of its own, the first that
makes it. The other arrows are *spare*, and a counter bounds them. -/
namespace Tgingtli.Checker.Prepared
variable (puzzle : Prepared)

open Classical in
private def Chooses (turn : Turn) (cell : Cell) (layout : Layout) : Prop :=
  turn.cells.find? (puzzle.Makes layout turn ·) = some cell

private def Spare (cell : Cell) (layout : Layout) : Prop :=
  (layout cell).isSome ∧ ∀ turn ∈ puzzle.turns, ¬ puzzle.Chooses turn cell layout

open Classical in
private noncomputable def spares (cells : List Cell) (layout : Layout) : Nat :=
  cells.countP (puzzle.Spare · layout)

/-- Fewer than `bound` of the cells are spare. `count j` says that `j` of those `done` are. -/
private def counter (has : ArrowVariables) (excuses : Std.HashMap Cell (List Literal)) (bound : Nat)
    (done : List Cell) (count : Nat → Literal) : List Cell → Build Unit
  | [] => addClauses [[-count bound]]
  | cell :: rest => do
    let spare ← newVariable (puzzle.Spare cell)
    let new ← newVariables (List.range' 1 bound) fun j layout => j ≤ puzzle.spares (cell :: done) layout
    addClauses <| (-has.filled cell :: spare :: excuses.getD cell []) ::
      (List.range bound).flatMap fun j => [[-count (j + 1), new (j + 1)], [-count j, -spare, new (j + 1)]]
    counter has excuses bound (cell :: done) (fun j => if j = 0 then .yes else new j) rest

/-- The layout adds fewer than `bound` arrows. -/
def arrowsAreFew (has : ArrowVariables) (listed : List (Cell × Nat)) (turns : List Turn) (bound : Nat) :
    Build Unit := do
  let choices ← tabulate turns [] fun turn => do
    let chosen ← newVariables turn.cells (puzzle.Chooses turn)
    addClauses <| [← anyOf (turn.cells.map chosen) true] ::
      turn.cells.map fun cell => -chosen cell :: has.making turn cell
    return turn.cells.map fun cell => (cell, chosen cell)
  let cells := once (listed.map (·.1))
  puzzle.counter has (index (turns.flatMap choices)) (min (bound - turns.length) (cells.length + 1))
    [] (fun j => if j = 0 then .yes else -.yes) cells

variable {puzzle} {world : World} {layout : Layout} {has : ArrowVariables} {turn : Turn} {cell : Cell}

private theorem Chooses.makes (chooses : puzzle.Chooses turn cell layout) :
    puzzle.Makes layout turn cell := by
  simpa using List.find?_some chooses

private theorem chooses (solved : puzzle.SolvedBy layout) (mem : turn ∈ puzzle.turns) :
    ∃ cell, puzzle.Chooses turn cell layout :=
  have ⟨cell, makes⟩ := turn_made solved mem
  Option.isSome_iff_exists.1 (List.find?_isSome.2 ⟨cell, makes.1, by simpa⟩)

private theorem spares_le {cells : List Cell} (solved : puzzle.SolvedBy layout) (distinct : cells.Nodup)
    (vacant : ∀ cell ∈ cells, puzzle.Vacant cell) :
    puzzle.spares cells layout + puzzle.turns.length ≤ puzzle.added layout := by
  classical
  rw [Puzzle.added, List.countP_eq_length_filter,
    List.length_eq_countP_add_countP (puzzle.Spare · layout) (l := List.filter _ _)]
  simp only [spares, List.countP_eq_length_filter]
  refine Nat.add_le_add (demands_le_supplies Eq (fun cell mem => ⟨cell, ?_, rfl⟩)
    ((distinct.filter _).imp (by simp))) (turns_le (layout := layout) (.refl _) fun turn mem => ?_)
  · simp only [List.mem_filter, decide_eq_true_eq, mem_vacantCells] at mem ⊢
    exact ⟨⟨vacant _ mem.1, mem.2.1⟩, mem.2⟩
  · obtain ⟨cell, chooses⟩ := chooses solved mem
    have ⟨_, ⟨_, _, arrow⟩, _, comes⟩ := chooses.makes
    refine ⟨cell, ?_, chooses.makes⟩
    simp only [List.mem_filter, decide_eq_true_eq, mem_vacantCells]
    exact ⟨⟨comes.vacant.1, arrow ▸ rfl⟩, fun spare => spare.2 _ mem chooses⟩

/-- A solution adds an arrow for each turn. -/
theorem turns_le_added (solved : puzzle.SolvedBy layout) : puzzle.turns.length ≤ puzzle.added layout :=
  Nat.le_of_add_left_le (spares_le solved .nil nofun)

private theorem counter_sound {excuses : Std.HashMap Cell (List Literal)} {bound : Nat}
    {done cells : List Cell} {count : Nat → Literal} (means : has.Mean puzzle.listed world)
    (excused : ∀ cell, ∀ turn ∈ puzzle.turns, puzzle.Chooses turn cell world.layout →
      ∃ literal ∈ excuses.getD cell [], world.Holds literal)
    (counts : ∀ j, world.Holds (count j) → j ≤ puzzle.spares done world.layout)
    (few : puzzle.spares done world.layout + puzzle.spares cells world.layout < bound) :
    world.Ensures (puzzle.counter has excuses bound done count cells) := by
  induction cells generalizing done count with
  | nil => exact .addClauses (by simpa using mt (counts bound) (by omega))
  | cons cell rest ih =>
    classical
    have cons (cells) : puzzle.spares (cell :: cells) world.layout =
        puzzle.spares cells world.layout + if puzzle.Spare cell world.layout then 1 else 0 := by
      simp [spares, List.countP_cons]
    refine World.Ensures.newVariable.bind fun spare isSpare =>
      World.Ensures.newVariables.bind fun new now => (World.Ensures.addClauses ?_).bind fun _ _ =>
        ih (fun j => by split <;> simp +contextual [*]) (by rw [cons] at few ⊢; omega)
    simp only [List.not_mem_nil, false_and, exists_false, or_false] at isSpare
    refine List.forall_mem_cons.2 ⟨?_, List.forall_mem_flatMap.2 fun j mem => ?_⟩
    · have := means.filled cell
      have := excused cell
      simp only [List.mem_cons, exists_eq_or_imp, World.holds_neg, isSpare, Spare]
      grind
    · have := counts j
      have := counts (j + 1)
      have := List.mem_range.1 mem
      simp [isSpare, now, cons]
      grind

theorem arrowsAreFew_sound {bound : Nat} (solved : puzzle.SolvedBy world.layout)
    (means : has.Mean puzzle.listed world) (few : puzzle.added world.layout < bound) :
    world.Ensures (puzzle.arrowsAreFew has puzzle.listed puzzle.turns bound) := by
  refine (World.Ensures.tabulate (fun turn (choices : List (Cell × Literal)) => turn ∈ puzzle.turns →
    ∀ cell, puzzle.Chooses turn cell world.layout → ∃ literal, (cell, literal) ∈ choices ∧
      world.Holds literal) (fun turn mem => ?_) fun _ absent => (absurd · absent)).bind
    fun choices chosen => counter_sound means (fun cell turn mem chooses => ?_)
      (fun j => by split <;> simp [*]) ?_
  · refine World.Ensures.newVariables.bind fun chosen choice => ?_
    have choice (cell) := (choice cell).trans (and_iff_right_of_imp (·.makes.1))
    refine (World.Ensures.anyOf fun _ => List.pairwise_map.2 ((nodup_turn mem).imp ?_)).bind
      fun some any => (World.Ensures.addClauses ?_).bind fun _ _ => .pure fun _ cell chooses =>
        ⟨_, List.mem_map.2 ⟨cell, chooses.makes.1, rfl⟩, (choice _).2 chooses⟩
    · exact fun differ one other =>
        differ (Option.some.inj (Eq.trans (Eq.symm ((choice _).1 one)) ((choice _).1 other)))
    obtain ⟨cell, chooses⟩ := chooses solved mem
    refine List.forall_mem_cons.2 ⟨⟨_, .head _, any.2
      ⟨_, List.mem_map_of_mem chooses.makes.1, (choice _).2 chooses⟩⟩,
      List.forall_mem_map.2 fun cell _ => ?_⟩
    simp only [List.mem_cons, exists_eq_or_imp, World.holds_neg, choice]
    exact Classical.or_iff_not_imp_left.2 fun h => (Classical.not_not.1 h).makes.making means
  · obtain ⟨literal, within, holds⟩ := chosen turn mem cell chooses
    exact ⟨literal, mem_index.2 (List.mem_flatMap.2 ⟨turn, mem, within⟩), holds⟩
  · have := spares_le solved (nodup_once (puzzle.listed.map (·.1))) fun cell mem =>
      have ⟨_, mem, eq⟩ := List.mem_map.1 (mem_once.1 mem)
      eq ▸ vacant_of_listed mem
    have : puzzle.spares (once (puzzle.listed.map (·.1))) world.layout ≤ _ := List.countP_le_length
    have : puzzle.spares [] world.layout = 0 := rfl
    omega

end Tgingtli.Checker.Prepared
