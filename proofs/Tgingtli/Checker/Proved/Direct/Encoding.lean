import Tgingtli.Checker.Proved.Direct.Few
import Tgingtli.Checker.Proved.Direct.Flows
import Tgingtli.Checker.Proved.Paths.Moves

/-!
# The direct encoding

The formula of `checkers/clauses.py`, with the same variables and the same clauses in the same
order, since stored proofs name them by position. Every layout that is asked for satisfies it.
-/
namespace Tgingtli.Checker

/-- A packet would not make this move: the arrow that turned it is gone, or a new one turns it. -/
private def changes (has : ArrowVariables) : Move → List Literal
  | (p, way) =>
    if way = p.heading then (Direction.all.filter (· ≠ way)).map (has.arrow (p.cell, p.color))
    else [-has.arrow (p.cell, p.color) way]

namespace Prepared
variable (puzzle : Prepared)

/-- Some packet takes another path than in this layout. -/
def somePathDiffers (has : ArrowVariables) (other : Layout) : Build Unit :=
  addClauses [(once ((puzzle.moves other).flatMap (changes has))).mergeSort (·.number ≤ ·.number)]

/-- The clauses for: a layout solves the puzzle as wished. -/
@[irreducible] def formula (wishes : Wishes) : Formula := Build.formula do
  let listed := puzzle.listed
  let turns := puzzle.turns
  let has ← aCellHoldsOneArrow listed
  forEach puzzle.flows fun (color, flow) => puzzle.packetsObeyTheArrows has color flow
  linesHaveTheirTurns has listed turns
  forEach wishes.otherThan (puzzle.somePathDiffers has)
  forEach wishes.fewerThan.toList (puzzle.arrowsAreFew has listed turns)

variable {puzzle}

theorem somePathDiffers_sound {world : World} {has : ArrowVariables} {other : Layout}
    (kept : puzzle.KeptBy world.layout) (kept' : puzzle.KeptBy other)
    (means : has.Mean puzzle.listed world) (differs : ¬ puzzle.SamePaths other world.layout) :
    world.Ensures (puzzle.somePathDiffers has other) := by
  simp only [samePaths_iff kept' kept, Obeys, Classical.not_forall] at differs
  obtain ⟨⟨p, way⟩, mem, differs⟩ := differs
  have listed := (mem_moves.1 mem).1.listed
  suffices ∃ literal ∈ changes has (p, way), world.Holds literal from
    have ⟨literal, within, holds⟩ := this
    .addClauses <| List.forall_mem_singleton.2
      ⟨literal, List.mem_mergeSort.2 (mem_once.2 (List.mem_flatMap.2 ⟨_, mem, within⟩)), holds⟩
  simp only [changes]
  split
  · refine ⟨_, List.mem_map_of_mem (List.mem_filter.2 ⟨Direction.mem_all _, decide_eq_true differs⟩),
      (means.arrow ..).2 ⟨listed, ?_⟩⟩
    rcases found : world.layout p.cell with _ | ⟨_, _⟩ <;> grind [Packet.step]
  · exact ⟨_, .head _, World.holds_neg.2 fun holds =>
      differs (by simp [Packet.step, show world.layout p.cell = _ from ((means.arrow ..).1 holds).2])⟩

/-- **The direct encoding is right**: a layout that solves the puzzle as wished satisfies it. -/
theorem formula_satisfiable {wishes : Wishes} {layout : Layout}
    (kept : ∀ other ∈ wishes.otherThan, puzzle.KeptBy other)
    (wished : puzzle.SolvedAsWished wishes layout) : (puzzle.formula wishes).Satisfiable := by
  have ⟨solved, differs, few⟩ := wished
  unfold formula
  exact Build.satisfiable layout fun _ =>
    (aCellHoldsOneArrow_sound (nodup_once _)).bind fun _ means =>
    (World.Ensures.forEach fun _ mem => packetsObeyTheArrows_sound solved means mem).bind fun _ _ =>
    (linesHaveTheirTurns_sound solved means).bind fun _ _ =>
    (World.Ensures.forEach fun other mem =>
      somePathDiffers_sound solved.1 (kept other mem) means (differs other mem)).bind fun _ _ =>
    .forEach fun bound mem => arrowsAreFew_sound solved means (few bound (Option.mem_toList.1 mem))

end Prepared
end Tgingtli.Checker
