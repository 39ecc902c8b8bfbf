import Tgingtli.Characterization.Criterion
import Tgingtli.Checker.Proved.Puzzle
import Tgingtli.Layouts.Bitboard
import Tgingtli.Obstruction.Sound
import Tgingtli.Results.Impossible
import Tgingtli.Statement.Configuration

/-!
# The checker of characterizations

It accepts what `checkers/characterization.py` accepts, and is meant to be compiled.
-/
namespace Tgingtli
open Bitboard Checker

/-- A board with an obstruction, which stands for all that its unbounded gaps can make of it. -/
structure Family where
  board : Board
  /-- Gaps are numbered from 0: those between rows, then those between columns. -/
  unbounded : List Nat
  obstruction : Obstruction

/-- A certificate of which empty boards, of every size, have a layout. -/
structure Characterization where
  colors : Nat
  goal : Goal
  minimal : List (Board × Layout)
  families : List Family

/-- No fault if the condition holds. -/
@[macro_inline] private def require (condition : Prop) [Decidable condition] (fault : String) :
    Option String :=
  if condition then none else some fault

private def Board.words (board : Board) : String :=
  s!"the {board.height}x{board.width} board with the sinks {board.sinks}"

/-! ## Families -/

/-- The family's pattern, with a bound for each gap. -/
def Family.shape (family : Family) : Shape Bound :=
  let ⟨pattern, rows, columns⟩ := family.board.shape
  let bounds (gaps : List Nat) (first : Nat) :=
    (gaps.zipIdx first).map fun (length, k) => Bound.mk length (k ∈ family.unbounded)
  ⟨pattern, bounds rows 0, bounds columns rows.length⟩

/-- The family, with the first line of each unbounded gap dashed. -/
def Family.configuration (family : Family) : Configuration :=
  ⟨family.shape.member 0, looseLines family.shape.rows, looseLines family.shape.columns⟩

/-- No unbounded gap is empty, or holds one of the marked lines. -/
private def blank (bounds : List Bound) (marked : List Int) : Bool :=
  bounds.zipIdx.all fun (bound, k) =>
    let stop : Int := line (bounds.map (·.length)) k
    !bound.unbounded || bound.length > 0 && marked.all fun x => x < stop - bound.length || stop ≤ x

/-- Why the family's obstruction does not rule out all its boards, if it does not. -/
def Family.fault (family : Family) (colors : Nat) (goal : Goal) : Option String :=
  let shape := family.shape
  let marked := family.obstruction.cells
  Option.map (s!"the family of {family.board.words}: " ++ ·) <|
    require (family.board.HasColors colors) s!"it does not have {colors} sinks" <|>
    require (family.obstruction.check goal family.board) "its obstruction shows no shortage" <|>
    require (shape.gaps.countP (·.unbounded) = family.unbounded.length)
      "an unbounded gap does not exist, or is listed twice" <|>
    require (blank shape.rows (marked.map (·.1)) ∧ blank shape.columns (marked.map (·.2)) ∧
      shape.member 0 = family.board ∧ shape.Avoids marked)
      "an unbounded gap is empty, or has marked cells"

/-! ## Chapters -/

/-- A number that the images of a pattern share. No proof depends on it. -/
def Pattern.key (pattern : Pattern) : Nat :=
  let side := pattern.sinks.length
  let number (image : Pattern) := ofList (image.sinks.map fun (row, column) => row * side + column)
  (pattern.images.map number).foldl min (number pattern)

/-- The minimal boards and the families, sorted by their patterns. -/
def Characterization.chapters (certificate : Characterization) : List Chapter :=
  let keyed {α} (shape : Shape α) := (shape.pattern.key, shape)
  let minimal := certificate.minimal.map (keyed ·.1.shape)
  let families := certificate.families.map (keyed ·.shape)
  (minimal.eraseDupsBy (·.1 == ·.1)).map fun (key, first) =>
    { pattern := first.pattern
      minimal := (minimal.filter (·.1 == key)).map (·.2)
      families := (families.filter (·.1 == key)).map (·.2) }

/-- The same gaps are listed twice, in one orientation or two. -/
private def Pattern.repeats {α : Type} [BEq α] (pattern : Pattern)
    (shapes : List (Shape α)) : Bool :=
  let all := shapes.flatMap fun shape => (pattern.orient [shape]).eraseDups
  all.eraseDups.length != all.length

/-- Why the chapter does not list exactly the least boards outside its families, if it does not. -/
def Chapter.fault (chapter : Chapter) : Option String :=
  let pattern := chapter.pattern
  let listed := pattern.orient chapter.minimal
  let words (gaps : List Nat) :=
    Shape.board ⟨pattern, gaps.take (pattern.height + 1), gaps.drop (pattern.height + 1)⟩ |>.words
  let forget (bound : Bound) := if bound.unbounded then none else some bound.length
  require (!pattern.repeats chapter.minimal &&
    !pattern.repeats (chapter.families.map (·.map forget)))
    s!"a board or a family of the pattern {pattern.sinks} is listed twice" <|>
  require chapter.covers (match chapter.least with
    | none => "the families take too many steps to compare"
    | some least =>
      s!"{words (least.find? (fun gaps => !listed.any (below · gaps))).get!} is not covered") <|>
  (listed.find? fun gaps => listed.any fun other => below other gaps && other != gaps).map
    fun gaps => s!"{words gaps} is listed but not minimal"

/-! ## The whole -/

namespace Characterization

/-- The first reason to reject the certificate. Layouts come last: by then their boards are known
to be minimal, and so small. -/
def fault (certificate : Characterization) : Option String :=
  let ⟨colors, goal, minimal, families⟩ := certificate
  minimal.findSome? (fun (board, _) =>
    require (board.HasColors colors) s!"{board.words} does not have {colors} sinks") <|>
  families.findSome? (·.fault colors goal) <|>
  let chapters := certificate.chapters
  chapters.findSome? (·.fault) <|>
  require (exhaustive colors (chapters.map (·.pattern)))
    "some pattern of the sinks is not covered: it has no minimal board" <|>
  minimal.findSome? fun (board, layout) =>
    require (firstFailure layout goal (.empty board) (allEntering board) = none)
      s!"a packet fails in the layout of {board.words}"

/-- Whether the certificate is accepted. -/
def check (certificate : Characterization) : Bool := certificate.fault.isNone

/-- The criterion fails on every family. -/
def gives (certificate : Characterization) {c : Nat} (criterion : Criterion c) : Bool :=
  certificate.colors == c && certificate.families.all (criterion.refutes ·.shape)

/-- The certificate proves Theorem 4.6. -/
def givesTheorem46 (certificate : Characterization) : Bool :=
  certificate.goal == .perfect && certificate.gives .conditions

/-- The certificate proves that the margins alone decide. -/
def givesMargins (certificate : Characterization) : Bool :=
  2 ≤ certificate.colors && certificate.gives (.margins certificate.colors)

/-- The families that the three counts do not rule out. -/
def forbidden (certificate : Characterization) : List Configuration :=
  (certificate.families.filter (!(Criterion.counts certificate.colors).refutes ·.shape)).map
    (·.configuration)

/-! ## Soundness -/

variable {certificate : Characterization} {board : Board}

private theorem require_eq_none {condition : Prop} [Decidable condition] {fault : String} :
    require condition fault = none ↔ condition := by
  simp [require]

private theorem orElse_eq_none {first second : Option String} :
    (first <|> second) = none ↔ first = none ∧ second = none := by
  cases first <;> simp

attribute [local simp 10000] require_eq_none orElse_eq_none

private theorem family_unsolvable {family : Family} {colors : Nat} {goal : Goal}
    (faultless : family.fault colors goal = none) (extra : Nat) :
    ¬ (family.shape.member extra).Solvable goal := by
  simp only [Family.fault, Option.map_eq_none_iff, orElse_eq_none, require_eq_none] at faultless
  obtain ⟨-, checked, -, -, -, first, avoids⟩ := faultless
  obtain ⟨_, blocked⟩ :=
    (blocked_stretchable goal).member (first ▸ Obstruction.blocked checked) avoids extra
  exact blocked.not_solvable

private theorem family_stretched {family : Family} {colors : Nat} {goal : Goal}
    (faultless : family.fault colors goal = none) (extra : Nat) :
    family.configuration.stretched extra = family.shape.member extra := by
  simp only [Family.fault, Option.map_eq_none_iff, orElse_eq_none, require_eq_none] at faultless
  obtain ⟨-, -, -, -, -, -, avoids⟩ := faultless
  have length (lines : List Nat) : (repeated extra lines).length = extra * lines.length := by
    simpa using countP_repeated (fun _ => true) extra lines
  rw [Shape.member_eq_stretch avoids extra]
  simp [Configuration.stretched, Family.configuration, Board.stretch, Cell.stretch, stretchLine,
    countP_repeated, length]

/-- All that the checks show. -/
private structure Checked (certificate : Characterization) : Prop where
  solvable : ∀ entry ∈ certificate.minimal, ∀ board,
    entry.1.GrowsInto board → board.Solvable certificate.goal
  unsolvable : ∀ family ∈ certificate.families, ∀ extra,
    ¬ (family.shape.member extra).Solvable certificate.goal
  stretched : ∀ family ∈ certificate.families, ∀ extra,
    family.configuration.stretched extra = family.shape.member extra
  decides : ∀ board : Board, board.HasColors certificate.colors →
    (∃ entry ∈ certificate.minimal, entry.1.GrowsInto board) ∨
      ∃ family ∈ certificate.families, ∃ extra, board.GrowsInto (family.shape.member extra)

private theorem checked (accepted : certificate.check) : Checked certificate := by
  simp only [check, fault, Option.isNone_iff_eq_none, orElse_eq_none, require_eq_none,
    List.findSome?_eq_none_iff] at accepted
  obtain ⟨colors, families, faultless, complete, layouts⟩ := accepted
  refine ⟨fun entry mem board grows => ?_, fun _ mem => family_unsolvable (families _ mem),
    fun _ mem => family_stretched (families _ mem), fun board hasColors => ?_⟩
  · exact solvable_survivesGrowth _ _ grows (colors _ mem)
      ⟨_, fun p enters => firstFailure_sound (layouts _ mem) p (mem_allEntering enters)⟩
  · simp only [Chapter.fault, orElse_eq_none, require_eq_none] at faultless
    obtain ⟨_, mem, decides⟩ :=
      exists_chapter complete (fun _ mem => (faultless _ mem).2.1) hasColors
    obtain ⟨_, -, rfl⟩ := List.mem_map.1 mem
    simp only [Chapter.Decides, List.mem_map, List.mem_filter] at decides
    rcases decides with ⟨_, ⟨_, ⟨⟨entry, mem, rfl⟩, -⟩, rfl⟩, grows⟩ |
      ⟨_, ⟨_, ⟨⟨family, mem, rfl⟩, -⟩, rfl⟩, grows⟩
    · exact .inl ⟨entry, mem, (Board.shape_spec (colors _ mem).2.1).2 ▸ grows⟩
    · exact .inr ⟨family, mem, grows⟩

/-- The solvable boards are those that can be made from a listed minimal board. -/
theorem sound (accepted : certificate.check = true) (board : Board)
    (colors : board.HasColors certificate.colors) :
    board.Solvable certificate.goal ↔ ∃ entry ∈ certificate.minimal, entry.1.GrowsInto board :=
  have ⟨yes, no, _, decides⟩ := checked accepted
  ⟨fun solvable => (decides board colors).resolve_right fun ⟨family, mem, extra, grows⟩ =>
      no family mem extra (solvable_survivesGrowth _ _ grows colors solvable),
    fun ⟨entry, mem, grows⟩ => yes entry mem board grows⟩

theorem all_solvable (accepted : certificate.check = true) (none : certificate.families = [])
    (board : Board) (colors : board.HasColors certificate.colors) :
    board.Solvable certificate.goal :=
  (sound accepted board colors).2 (by simpa [none] using (checked accepted).decides board colors)

theorem solvable_of_gives {c : Nat} {criterion : Criterion c} (accepted : certificate.check = true)
    (gives : certificate.gives criterion) (colors : board.HasColors certificate.colors)
    (holds : criterion.Holds board) : board.Solvable certificate.goal := by
  simp only [Characterization.gives, Bool.and_eq_true, beq_iff_eq, List.all_eq_true] at gives
  refine (sound accepted board colors).2
    (((checked accepted).decides board colors).resolve_right ?_)
  rintro ⟨family, mem, extra, grows⟩
  exact criterion.sound (gives.2 _ mem) extra (criterion.survives grows (gives.1 ▸ colors) holds)

theorem theorem46_sound (accepted : certificate.check = true)
    (gives : certificate.givesTheorem46 = true) (board : Board)
    (colors : board.HasColors certificate.colors) :
    board.Solvable certificate.goal ↔ Condition1 board ∧ Condition2 board ∧ Condition3 board := by
  simp only [givesTheorem46, Bool.and_eq_true, beq_iff_eq] at gives
  have three : certificate.colors = 3 := by simp_all [Characterization.gives]
  exact ⟨gives.1 ▸ conditions_of_perfect (three ▸ colors),
    solvable_of_gives accepted gives.2 colors⟩

theorem margins_sound (accepted : certificate.check = true)
    (gives : certificate.givesMargins = true) (board : Board)
    (colors : board.HasColors certificate.colors) :
    board.Solvable certificate.goal ↔ board.WideMargins :=
  ⟨wideMargins_of_solvable colors,
    solvable_of_gives accepted (Bool.and_eq_true_iff.1 gives).2 colors⟩

theorem counts_sound (accepted : certificate.check = true) (two : 2 ≤ certificate.colors)
    (perfect : certificate.goal = .perfect) (board : Board)
    (colors : board.HasColors certificate.colors) :
    board.Solvable certificate.goal ↔
      board.PassesCounts ∧ ∀ given ∈ certificate.forbidden, ¬ board.Contains given := by
  have ⟨_, no, stretched, decides⟩ := checked accepted
  simp only [forbidden, List.forall_mem_map, List.mem_filter]
  refine ⟨fun solvable => ⟨passesCounts_of_perfect colors two (perfect ▸ solvable :), ?_⟩,
    fun ⟨passes, avoids⟩ =>
      (sound accepted board colors).2 ((decides board colors).resolve_right ?_)⟩
  · rintro family ⟨mem, -⟩ ⟨extra, grows⟩
    rw [stretched _ mem] at grows
    exact no _ mem extra (solvable_survivesGrowth _ _ grows colors solvable)
  · rintro ⟨family, mem, extra, grows⟩
    let counts := Criterion.counts certificate.colors
    cases refuted : counts.refutes family.shape
    · exact avoids family ⟨mem, congrArg not refuted⟩ ⟨extra, stretched _ mem extra ▸ grows⟩
    · exact counts.sound refuted extra (counts.survives grows colors passes)

end Characterization

end Tgingtli
