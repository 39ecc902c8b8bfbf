import Tgingtli.Checker.Proved.Lrat.Refutation
import Tgingtli.Checker.Proved.Needs
import Tgingtli.Checker.Proved.Tests

/-! The one function that accepts a certificate, and its soundness. -/
namespace Tgingtli.Checker

inductive Certificate
  | layout (puzzle : Puzzle) (layout : Layout)
  | obstruction (puzzle : Puzzle) (obstruction : Obstruction)
  | needs (puzzle : Puzzle) (given : Needs) (refutation : Refutation given.formula)
  | characterization (given : Characterization)
  | model (formula : Formula) (literals : List Int)
  | refutation (formula : Formula) (refutation : Refutation formula)

private def failing (puzzle : Puzzle) (packet : Packet) : String :=
  let (row, column) := packet.cell
  let edge := match packet.heading with
    | .down => s!"top {column}" | .up => s!"bottom {column}"
    | .right => s!"left {row}" | .left => s!"right {row}"
  s!"the {puzzle.letters.getD packet.color '?'} packet from {edge} fails"

/-- The claim that the certificate proves, or why it proves none. -/
def check : Certificate → Except String Claim
  | .layout puzzle layout =>
    if !puzzle.keeps layout then .error "the layout changes a pre-placed arrow"
    else match puzzle.failure layout with
      | some packet => .error (failing puzzle packet)
      | none => .ok (.solvable puzzle)
  | .obstruction puzzle obstruction =>
    if puzzle.sources.isSome then .error "an obstruction holds only when sources may be anywhere"
    else if obstruction.check puzzle.goal puzzle.board then .ok (.unsolvable puzzle)
    else .error "the obstruction shows no shortage, or has a wrong cell or split"
  | .needs puzzle given _ =>
    if !given.check puzzle then .error "a need's packet is not sent, or can do without its arrows"
    else .ok (.unsolvable puzzle)
  | .characterization given =>
    match given.fault with
    | some reason => .error reason
    | none => .ok (.characterized given.colors given.goal (tests given))
  | .model formula literals =>
    match formula.falsified (.ofList literals) with
    | some index => .error s!"the model does not satisfy clause {index + 1}"
    | none => .ok (.satisfiable formula)
  | .refutation formula _ => .ok (.unsatisfiable formula)

/-- **Whatever the checker accepts is true.** -/
theorem check_sound {certificate : Certificate} {claim : Claim}
    (accepted : check certificate = .ok claim) : claim.Holds := by
  revert accepted
  fun_cases check certificate <;> intro accepted <;> cases accepted
  next keeps passes => exact Puzzle.solvable_of (by simpa using keeps) passes
  next anywhere short => exact fun h => Obstruction.sound short (h.board (by simpa using anywhere))
  next refutation fenced => exact fun h => refutation.sound (Needs.sound (by simpa using fenced) h)
  next faultless => exact tests_sound (Option.isNone_iff_eq_none.mpr faultless)
  next satisfies => exact Formula.satisfiable_of satisfies
  next refutation => exact refutation.sound

end Tgingtli.Checker
