import Tgingtli.Checker.Proved.Counting.Exactly
import Tgingtli.Checker.Proved.Paths.Moves

/-! The fillings with given paths: each cell may hold whatever agrees with the moves made on it. -/
namespace Tgingtli.Checker.Prepared
variable (puzzle : Prepared)

/-- What a cell may hold, if these moves are made on it. -/
def options (moves : List Move) : List (Option Arrow) :=
  (none :: (List.range puzzle.board.sinks.length).flatMap fun color =>
    Direction.all.map (some ⟨color, ·⟩)).filter fun content => Obeys (fun _ => content) moves

/-- How many fillings of the cells have these moves. -/
def fillings (cells : List Cell) (moves : List Move) : Nat :=
  let table := index (moves.map fun move => (move.1.cell, move))
  cells.foldr (fun cell others => (puzzle.options (table.getD cell [])).length * others) 1

/-- The layout fills and solves the puzzle, and has these moves. -/
def Part (moves : List Move) (layout : Layout) : Prop :=
  (puzzle.FilledBy layout ∧ puzzle.SolvedBy layout) ∧ Obeys layout moves

/-- The layouts with the property have `count` sets of paths, and are `fillings` in number. -/
def Tally (Property : Layout → Prop) (count fillings : Nat) : Prop :=
  Exactly count Property puzzle.SamePaths ∧ Exactly fillings Property Eq

variable {puzzle} {layout other : Layout} {moves : List Move} {P Q : Layout → Prop} {a b c d : Nat}

theorem Tally.congr (h : puzzle.Tally P a b) (same : ∀ layout, P layout ↔ Q layout) :
    puzzle.Tally Q a b := ⟨h.1.congr same, h.2.congr same⟩

theorem Tally.zero (none : ∀ layout, ¬ P layout) : puzzle.Tally P 0 0 := ⟨.zero none, .zero none⟩

theorem Tally.add (one : puzzle.Tally P a b) (other : puzzle.Tally Q c d)
    (apart : ∀ one other, P one → Q other → ¬ puzzle.SamePaths one other) :
    puzzle.Tally (fun layout => P layout ∨ Q layout) (a + c) (b + d) :=
  ⟨.add apart one.1 other.1,
    .add (fun _ _ p q same => apart _ _ p q fun _ _ => same ▸ rfl) one.2 other.2⟩

theorem mem_options {cell : Cell} (on : ∀ move ∈ moves, move.1.cell = cell) :
    layout cell ∈ puzzle.options moves ↔
      (∀ arrow, layout cell = some arrow → arrow.color < puzzle.board.sinks.length) ∧
        Obeys layout moves := by
  rw [options, List.mem_filter, decide_eq_true_eq]
  refine and_congr ?_ (forall_congr' fun move => imp_congr_right fun mem => ?_)
  · rcases layout cell with _ | ⟨_, _⟩ <;> simp
  · simp only [Packet.step, on move mem]

theorem FilledBy.color {cell : Cell} {arrow : Arrow} (filled : puzzle.FilledBy layout)
    (vacant : puzzle.Vacant cell) (has : layout cell = some arrow) :
    arrow.color < puzzle.board.sinks.length :=
  ((filled _ _ has).resolve_left fun mem =>
    puzzle.down_eq_none.1 vacant.2 (List.mem_map_of_mem (f := (·.1)) mem)).2

private theorem exactly_fillings (consistent : puzzle.KeptBy puzzle.down)
    (vacant : ∀ move ∈ moves, puzzle.Vacant move.1.cell) :
    Exactly (puzzle.fillings puzzle.vacantCells moves)
      (fun layout => puzzle.FilledBy layout ∧ puzzle.KeptBy layout ∧ Obeys layout moves) Eq := by
  refine (Exactly.product puzzle.down puzzle.nodup_vacantCells fun _ => .filter _ ?_).congr
    fun layout => ?_
  · refine List.nodup_cons.2 ⟨by simp, List.pairwise_flatMap.2
      ⟨fun _ _ => by simp [Direction.all], List.nodup_range.imp (by simp +contextual)⟩⟩
  have on {cell move} : move ∈ (index (moves.map fun move => (move.1.cell, move))).getD cell [] ↔
      move ∈ moves ∧ move.1.cell = cell := by
    simp only [mem_index, List.mem_map, Prod.mk.injEq]
    grind
  have options (cell) := mem_options (puzzle := puzzle) (layout := layout) (cell := cell)
    fun _ mem => (on.1 mem).2
  simp only [Obeys, on] at options
  have down {cell arrow} := @puzzle.placed_of_down cell arrow
  simp only [Prepared.options] at options
  simp only [options, mem_vacantCells]
  constructor
  · intro h
    refine ⟨fun cell arrow has => ?_, fun cell arrow mem => ?_, fun move mem => ?_⟩
    · have := h cell; rw [mem_vacantCells]; grind
    · have := h cell; have := consistent _ _ mem; grind [Vacant]
    · have := h move.1.cell; rw [if_pos (vacant _ mem)] at this; exact this.2 _ ⟨mem, rfl⟩
  · intro ⟨filled, kept, obeys⟩ cell
    split
    next vacant => exact ⟨fun _ => FilledBy.color filled vacant, fun move h => obeys move h.1⟩
    next taken =>
      exact Option.ext fun arrow => ⟨fun has => consistent _ _ <|
        (filled _ _ has).resolve_right fun h => taken (mem_vacantCells.1 h.1), fun h => kept _ _ (down h)⟩

/-- Moves that settle all paths, and meet the goal, stand for one solution or none. -/
theorem tally_part (consistent : puzzle.KeptBy puzzle.down)
    (vacant : ∀ move ∈ moves, puzzle.Vacant move.1.cell)
    (settled : ∀ layout, puzzle.KeptBy layout → Obeys layout moves →
      puzzle.SolvedBy layout ∧ ∀ other, puzzle.KeptBy other → Obeys other moves →
        puzzle.SamePaths layout other) :
    puzzle.Tally (puzzle.Part moves) (min 1 (puzzle.fillings puzzle.vacantCells moves))
      (puzzle.fillings puzzle.vacantCells moves) :=
  have all : Exactly _ (puzzle.Part moves) Eq := (exactly_fillings consistent vacant).congr fun _ =>
    ⟨fun ⟨filled, kept, obeys⟩ => ⟨⟨filled, (settled _ kept obeys).1⟩, obeys⟩,
      fun ⟨⟨filled, solved⟩, obeys⟩ => ⟨filled, solved.1, obeys⟩⟩
  ⟨all.merge fun _ _ one other => (settled _ one.1.2.1 one.2).2 _ other.1.2.1 other.2, all⟩

private theorem solvedBy_of_obeys (solved : puzzle.SolvedBy layout) (kept : puzzle.KeptBy other)
    (obeys : Obeys other (puzzle.moves layout)) : puzzle.SolvedBy other := by
  refine solvedBy_iff.2 ⟨kept, fun p mem => ?_⟩
  have same (n) : puzzle.orbit other (puzzle.run p) n = puzzle.orbit layout (puzzle.run p) n := by
    induction n with
    | zero => rfl
    | succ n ih =>
      rw [orbit, orbit, ih]
      cases eq : puzzle.orbit layout (puzzle.run p) n <;> try rfl
      exact congrArg (fun way => puzzle.run (leaving _ _ way))
        (obeys (_, _) (mem_moves.2 ⟨⟨p, mem, n, eq⟩, rfl⟩))
  simpa only [Fine, Leads, same] using (solvedBy_iff.1 solved).2 p mem

/-- The two numbers, from solutions with different paths. -/
def tallyOf (puzzle : Prepared) (cells : List Cell) : List Layout → Nat × Nat
  | [] => (0, 0)
  | layout :: rest =>
    let size := puzzle.fillings cells (puzzle.moves layout)
    let (count, fillings) := puzzle.tallyOf cells rest
    (min 1 size + count, size + fillings)

theorem tallyOf_sound {layouts : List Layout} (consistent : puzzle.KeptBy puzzle.down)
    (solved : ∀ layout ∈ layouts, puzzle.SolvedBy layout)
    (apart : layouts.Pairwise (¬ puzzle.SamePaths · ·)) :
    puzzle.Tally (fun other => (puzzle.FilledBy other ∧ puzzle.SolvedBy other) ∧
        ∃ layout ∈ layouts, puzzle.SamePaths layout other)
      (puzzle.tallyOf puzzle.vacantCells layouts).1 (puzzle.tallyOf puzzle.vacantCells layouts).2 := by
  induction apart with
  | nil => exact .zero (by simp)
  | @cons layout rest apart _ ih =>
    obtain ⟨solved, others⟩ := List.forall_mem_cons.1 solved
    have same {other} := samePaths_iff (other := other) solved.1
    refine ((tally_part consistent (fun _ mem => (mem_moves.1 mem).1.vacant.1)
      fun one kept obeys => ⟨solvedBy_of_obeys solved kept obeys, fun other kept' obeys' p sent =>
        ((same kept).2 obeys p sent).symm.trans ((same kept').2 obeys' p sent)⟩).add (ih others)
      fun one other part ⟨_, listed, mem, second⟩ first => apart listed mem fun p sent => ?_).congr
      fun other => ?_
    · rw [(same part.1.2.1).2 part.2 p sent, first p sent, second p sent]
    · simp only [Part, List.mem_cons, exists_eq_or_imp, ← and_or_left]
      exact and_congr_right fun h => by rw [same h.2.1]

end Tgingtli.Checker.Prepared
