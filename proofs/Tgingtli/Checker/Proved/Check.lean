import Tgingtli.Checker.Proved.Counting.RealGame
import Tgingtli.Checker.Proved.Solutions
import Tgingtli.Checker.Proved.Tests
import Tgingtli.Checker.Proved.Win.Decide

/-! The one function that accepts a certificate, and its soundness. -/
namespace Tgingtli.Checker

/-- Why no layout solves a puzzle as wished. -/
inductive NoLayout (puzzle : Puzzle) (wishes : Wishes)
  | obstruction (obstruction : Obstruction)
  | needs (given : Needs) (refutation : Refutation given.formula)
  | direct (refuted : puzzle.Refuted wishes)

/-- How the solutions of a puzzle are known. -/
inductive AllLayouts (puzzle : Puzzle)
  /-- They are listed, with a proof that there is no other. -/
  | listed (layouts : List Layout) (refuted : puzzle.Refuted { otherThan := layouts })
  /-- The search has gone through them. -/
  | searched (found : Counted) (ran : ∃ budget, puzzle.prepare.enumerate budget = some found)

/-- A problem, with the evidence for its answer. -/
inductive Certificate
  | layout (puzzle : Puzzle) (wishes : Wishes) (layout : Layout)
  | noLayout (puzzle : Puzzle) (wishes : Wishes) (why : NoLayout puzzle wishes)
  | count (puzzle : Puzzle) (count fillings : Nat) (how : AllLayouts puzzle)
  | unique (puzzle : Puzzle) (layout : Layout) (refuted : puzzle.Refuted { otherThan := [layout] })
  | twoLayouts (puzzle : Puzzle) (one other : Layout)
  | fewestArrows (puzzle : Puzzle) (arrows : Nat) (layout : Layout)
    (refuted : Option (puzzle.Refuted { fewerThan := arrows }))
  | realGame (layouts : List (Board × List Char × Layout))
  | win (timed : Timed) (layout : Layout) (time : Nat) (found : Option Nat)
    (ran : ∃ budget, Win.winningTick timed.game timed.netted layout budget = some found)
  | noWin (timed : Timed) (found : Option Nat)
    (ran : ∃ budget, Win.anyWinningTick timed.game timed.netted budget = some found)
  | characterization (given : Characterization)
  | model (formula : Formula) (literals : List Int)
  | refutation (formula : Formula) (refutation : Refutation formula)

variable {puzzle : Puzzle} {wishes : Wishes}

private def NoLayout.check (solved : ∀ other ∈ wishes.otherThan, puzzle.SolvedBy other) :
    NoLayout puzzle wishes → Checked (PLift (∀ layout, ¬ puzzle.SolvedAsWished wishes layout))
  | .obstruction given => do
    let ⟨anywhere⟩ ← ensure (puzzle.sources = none)
      "an obstruction holds only when sources may be anywhere"
    let ⟨short⟩ ← ensure (given.check puzzle.goal puzzle.board)
      "the obstruction shows no shortage, or has a wrong cell or split"
    return ⟨fun layout h => Obstruction.sound short (Puzzle.Solvable.board ⟨layout, h.1⟩ anywhere)⟩
  | .needs given refutation => do
    let ⟨fenced⟩ ← ensure (given.check puzzle)
      "a need's packet is not sent, or can do without its arrows"
    return ⟨fun layout h => refutation.sound (Needs.sound fenced ⟨layout, h.1⟩)⟩
  | .direct refuted => return ⟨fun _ => refuted.none solved⟩

/-- The number of solutions, and of fillings. -/
private def AllLayouts.tally (how : AllLayouts puzzle) :
    Checked { numbers : Nat × Nat // (Claim.counted puzzle numbers.1 numbers.2).Holds } := do
  let prepared := puzzle.prepare
  let ⟨keeps⟩ ← ensure (puzzle.keeps prepared.down) "two arrows are placed on one cell"
  have consistent : prepared.KeptBy prepared.down := Puzzle.keptBy_of keeps
  match how with
  | .searched found ran =>
    return ⟨(found.count, found.fillings), ran.elim fun _ => prepared.enumerate_sound consistent⟩
  | .listed layouts refuted =>
    let ⟨given⟩ ← puzzle.checkSolutions layouts
    return ⟨prepared.tallyOf prepared.cells layouts, prepared.cells_eq ▸
      (prepared.tallyOf_sound consistent given.solved given.apart).congr fun _ =>
        and_iff_left_of_imp fun h => given.complete refuted h.2⟩

private def Timed.sane (timed : Timed) :=
  ensure (timed.game.start < timed.game.goal ∧ 0 < timed.game.pace)
    "the bar must start below its goal, and the pace must be positive"

/-- A claim with its proof, or why the certificate proves none. -/
private def certify : Certificate → Checked { claim : Claim // claim.Holds }
  | .layout puzzle wishes layout => do
    let ⟨given⟩ ← puzzle.checkSolutions (wishes.otherThan ++ [layout])
    let ⟨few⟩ ← ensure (wishes.fewerThan.all fun bound => puzzle.prepare.adds layout < bound)
      "the layout adds too many arrows"
    return ⟨.solvable puzzle wishes, layout, given.solved _ (by simp),
      fun other mem => (List.pairwise_append.1 given.apart).2.2 other mem _ (.head _),
      fun bound (eq : _ = _) => by rw [eq, Prepared.adds_eq] at few; exact of_decide_eq_true few⟩
  | .noLayout puzzle wishes why => do
    let ⟨given⟩ ← puzzle.checkSolutions wishes.otherThan
    let ⟨never⟩ ← why.check given.solved
    return ⟨.unsolvable puzzle wishes, not_exists.2 never⟩
  | .count puzzle count fillings how => do
    let ⟨numbers, holds⟩ ← how.tally
    discard <| ensure (0 < numbers.1) "the board has no layout"
    discard <| ensure (count = numbers.1) s!"count must be {numbers.1}"
    discard <| ensure (fillings = numbers.2) s!"fillings must be {numbers.2}"
    return ⟨_, holds⟩
  | .unique puzzle layout refuted => do
    let ⟨given⟩ ← puzzle.checkSolutions [layout]
    return ⟨.unique puzzle, [layout], rfl, given.solved, given.apart, fun _ => given.complete refuted⟩
  | .twoLayouts puzzle one other => do
    let ⟨given⟩ ← puzzle.checkSolutions [one, other]
    return ⟨.ambiguous puzzle, one, other, given.solved _ (by simp), given.solved _ (by simp),
      List.pairwise_pair.1 given.apart⟩
  | .fewestArrows puzzle arrows layout refuted => do
    let prepared := puzzle.prepare
    let ⟨solved⟩ ← puzzle.checkLayout layout
    let ⟨adds⟩ ← ensure (prepared.adds layout = arrows) s!"arrows must be {prepared.adds layout}"
    have exists' := Exists.intro (p := fun layout => puzzle.SolvedBy layout ∧ puzzle.added layout = arrows)
      layout ⟨solved, (prepared.adds_eq _).symm.trans adds⟩
    match refuted with
    | some refuted =>
      return ⟨.fewestArrows puzzle arrows, exists', fun _ solved => Nat.le_of_not_lt fun fewer =>
        refuted.none (by simp) ⟨solved, by simp, by simpa using fewer⟩⟩
    | none =>
      let ⟨turns⟩ ← ensure (prepared.turns.length = arrows)
        s!"the turns account for only {prepared.turns.length} of the arrows"
      return ⟨.fewestArrows puzzle arrows, exists', fun _ => turns ▸ prepared.turns_le_added⟩
  | .realGame layouts => do
    let ⟨solved⟩ ← ensureAll (items := layouts) (P := (·.1.Solvable .perfect))
      fun (board, letters, layout) => do
        let ⟨solved⟩ ← Puzzle.checkLayout ⟨board, letters, [], .perfect, none⟩ layout
        return ⟨layout, solved.2⟩
    match covers : RealGame.placements (layouts.map (·.1)) with
    | .error reason => throw reason
    | .ok placements =>
      return ⟨.realGame placements _, RealGame.placements_sound covers (List.forall_mem_map.2 solved)⟩
  | .win timed _ time found ran => do
    let ⟨sane⟩ ← timed.sane
    let ⟨same⟩ ← ensure (found = some time) s!"the layout does not win at tick {time}"
    return ⟨.won timed time, _, ran.elim fun _ ran => Win.winningTick_sound sane (same ▸ ran)⟩
  | .noWin _ (some tick) _ => throw s!"some added arrows win at tick {tick}"
  | .noWin timed none ran => do
    let ⟨sane⟩ ← timed.sane
    return ⟨.neverWon timed, fun _ => ran.elim fun _ => Win.anyWinningTick_sound sane⟩
  | .characterization given =>
    match faultless : given.fault with
    | some reason => throw reason
    | none => return ⟨_, tests_sound (Option.isNone_iff_eq_none.mpr faultless)⟩
  | .model formula literals =>
    match satisfies : formula.falsified (.ofList literals) with
    | some index => throw s!"the model does not satisfy clause {index + 1}"
    | none => return ⟨.satisfiable formula, Formula.satisfiable_of satisfies⟩
  | .refutation formula refutation => return ⟨.unsatisfiable formula, refutation.sound⟩

/-- The claim that the certificate proves, or why it proves none. -/
def check (certificate : Certificate) : Except String Claim := (certify certificate).map (·.1)

/-- **Whatever the checker accepts is true.** -/
theorem check_sound : Sound check := fun certificate _ accepted => by
  unfold check at accepted
  cases proved : certify certificate <;> rw [proved] at accepted <;> cases accepted
  next claim => exact claim.2

end Tgingtli.Checker
