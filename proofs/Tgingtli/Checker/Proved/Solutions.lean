import Tgingtli.Checker.Proved.Counting.Search
import Tgingtli.Checker.Proved.Direct.Encoding
import Tgingtli.Checker.Proved.Lrat.Refutation

/-! Checks the layouts that a certificate lists. Each check returns a proof, or a reason. -/
namespace Tgingtli.Checker

/-- A result, or why the certificate gives none. `PLift` makes a proof into a result. -/
abbrev Checked := Except String

/-- Decides the statement. `reason` is worked out only when it is needed. -/
@[macro_inline] def ensure (statement : Prop) [Decidable statement] (reason : String) :
    Checked (PLift statement) :=
  if h : statement then .ok ⟨h⟩ else .error reason

/-- Checks the items in order. -/
def ensureAll {α : Type} {P : α → Prop} (check : ∀ item, Checked (PLift (P item))) :
    (items : List α) → Checked (PLift (∀ item ∈ items, P item))
  | [] => return ⟨nofun⟩
  | item :: rest => do
    let ⟨first⟩ ← check item
    let ⟨others⟩ ← ensureAll check rest
    return ⟨List.forall_mem_cons.2 ⟨first, others⟩⟩

namespace Puzzle
variable (puzzle : Puzzle)

private def failing (packet : Packet) : String :=
  let (row, column) := packet.cell
  let edge := match packet.heading with
    | .down => s!"top {column}" | .up => s!"bottom {column}"
    | .right => s!"left {row}" | .left => s!"right {row}"
  s!"the {puzzle.letters.getD packet.color '?'} packet from {edge} fails"

/-- Sends the packets. -/
def checkLayout (layout : Layout) : Checked (PLift (puzzle.SolvedBy layout)) := do
  let ⟨keeps⟩ ← ensure (puzzle.keeps layout) "the layout changes a pre-placed arrow"
  match passes : puzzle.failure layout with
  | some packet => throw (puzzle.failing packet)
  | none => return ⟨solvedBy_of keeps passes⟩

/-- The layouts solve the puzzle, and no two have the same paths. -/
structure Solutions (layouts : List Layout) : Prop where
  solved : ∀ layout ∈ layouts, puzzle.SolvedBy layout
  apart : layouts.Pairwise (¬ puzzle.SamePaths · ·)

private def checkApart (puzzle : Prepared) : (layouts : List Layout) →
    (∀ layout ∈ layouts, puzzle.KeptBy layout) → Checked (PLift (layouts.Pairwise (¬ puzzle.SamePaths · ·)))
  | [], _ => return ⟨.nil⟩
  | layout :: rest, kept => do
    have kept := List.forall_mem_cons.1 kept
    let moves := puzzle.moves layout
    let ⟨first⟩ ← ensure (∀ other ∈ rest, ¬ Obeys other moves) "two layouts have the same paths"
    let ⟨others⟩ ← checkApart puzzle rest kept.2
    return ⟨.cons (fun other mem => mt (Prepared.samePaths_iff kept.1 (kept.2 _ mem)).1
      (first other mem)) others⟩

/-- One layout alone is checked without tracing its paths, and so on a board of any size. -/
def checkSolutions (layouts : List Layout) : Checked (PLift (puzzle.Solutions layouts)) := do
  let ⟨solved⟩ ← ensureAll puzzle.checkLayout layouts
  if few : layouts.length ≤ 1 then
    return ⟨solved, match layouts, few with | [], _ | [_], _ => by simp⟩
  let ⟨apart⟩ ← checkApart puzzle.prepare layouts fun layout mem => (solved layout mem).1
  return ⟨solved, apart⟩

/-- A proof was accepted that the direct encoding of these wishes has no model. -/
abbrev Refuted (wishes : Wishes) := Refutation (puzzle.prepare.formula wishes)

variable {puzzle} {layouts : List Layout} {layout : Layout}

theorem Refuted.none {wishes : Wishes} (refuted : puzzle.Refuted wishes)
    (solved : ∀ other ∈ wishes.otherThan, puzzle.SolvedBy other) :
    ¬ puzzle.SolvedAsWished wishes layout := fun wished =>
  Refutation.sound refuted (puzzle.prepare.formula_satisfiable (fun _ mem => (solved _ mem).1) wished)

/-- With no other solution, each has the paths of a listed one. -/
theorem Solutions.complete (given : puzzle.Solutions layouts)
    (refuted : puzzle.Refuted { otherThan := layouts }) (solved : puzzle.SolvedBy layout) :
    ∃ listed ∈ layouts, puzzle.SamePaths listed layout :=
  Classical.byContradiction fun new =>
    refuted.none given.solved ⟨solved, fun other mem same => new ⟨other, mem, same⟩, by simp⟩

end Puzzle
end Tgingtli.Checker
