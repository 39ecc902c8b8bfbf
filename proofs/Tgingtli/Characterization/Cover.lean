import Tgingtli.Characterization.Patterns

/-!
# Finitely many boards and families cover boards of every size

For each pattern we compute the least gaps that lie in no family. Each must be at or above a
listed minimal board. This file knows nothing of layouts or obstructions.
-/
namespace Tgingtli

/-- A gap of a family: at most `length`, unless it is unbounded. -/
structure Bound where
  length : Nat
  unbounded : Bool
  deriving BEq

/-- The gap's length, with `extra` more lines if it is unbounded. -/
def Bound.stretched (extra : Nat) (bound : Bound) : Nat :=
  bif bound.unbounded then bound.length + extra else bound.length

/-- The board of a family that has `extra` more lines in each unbounded gap. -/
def Shape.member (family : Shape Bound) (extra : Nat) : Board :=
  (family.map (Bound.stretched extra)).board

/-- Each gap is within its bound. -/
def within : List Nat → List Bound → Bool
  | [], [] => true
  | gap :: gaps, ⟨length, unbounded⟩ :: bounds => (unbounded || gap.ble length) && within gaps bounds
  | _, _ => false

/-- To leave a family, exceed it in some gap. -/
def exits : List Nat → List Bound → List (List Nat)
  | gap :: gaps, ⟨length, unbounded⟩ :: bounds =>
    let later := (exits gaps bounds).map (gap :: ·)
    bif unbounded then later else ((length + 1) :: gaps) :: later
  | _, _ => []

/-- Add gaps to a list of least ones. -/
def addLeast (least : List (List Nat)) (gaps : List Nat) : List (List Nat) :=
  bif least.any (below · gaps) then least else gaps :: least.filter (!below gaps ·)

/-- The least gaps that are at or above one of `least` and in none of the families, if they are
found within so many steps. -/
def leastOutside : (families : List (List Bound)) → (least : List (List Nat)) → (steps : Nat) →
    Option (List (List Nat))
  | [], least, _ => some least
  | family :: families, least, steps =>
    let outside := least.filter (!within · family)
    let raised := (least.filter (within · family)).flatMap (exits · family)
    let cost := (raised.length + 1) * (outside.length + raised.length)
    bif steps.blt cost then none
    else leastOutside families (raised.foldl addLeast outside) (steps - cost)

/-- The work after which a pattern's families are given up. -/
def maxSteps : Nat := 10 ^ 7

/-- The gaps of the shapes, in every orientation that has the pattern. -/
def Pattern.orient {α : Type} (pattern : Pattern) (shapes : List (Shape α)) : List (List α) :=
  ((shapes.flatMap Shape.images).filter (·.pattern.same pattern)).map Shape.gaps

/-- What a certificate says of one pattern and its images. -/
structure Chapter where
  pattern : Pattern
  minimal : List (Shape Nat)
  families : List (Shape Bound)

/-- The least gap vectors that lie in no family, unless they take too long to find. -/
def Chapter.least (chapter : Chapter) : Option (List (List Nat)) :=
  let pattern := chapter.pattern
  leastOutside (pattern.orient chapter.families)
    [List.replicate (pattern.height + pattern.width + 2) 0] maxSteps

/-- Every board of the pattern lies in a family, or above a minimal board. -/
def Chapter.covers (chapter : Chapter) : Bool :=
  let listed := chapter.pattern.orient chapter.minimal
  chapter.minimal.all (·.Valid) && chapter.families.all (·.Valid) &&
    chapter.least.any fun least => least.all fun gaps => listed.any (below · gaps)

/-- Every pattern of `c` sinks is listed, up to symmetry and colors. -/
def exhaustive (c : Nat) (listed : List Pattern) : Bool :=
  allPatterns c fun pattern => pattern.images.any fun image => listed.any image.same

/-! ## Soundness -/

private theorem below_trans {a b c : List Nat} (first : below a b) (second : below b c) :
    below a c := by
  induction a generalizing b c <;> cases b <;> cases c <;> grind [below, Nat.ble_eq]

private theorem below_zeros (gaps : List Nat) : below (List.replicate gaps.length 0) gaps := by
  induction gaps <;> simp [below, List.replicate_succ, *]

private theorem below_of_within {gaps : List Nat} {family : List Bound} {extra : Nat}
    (inside : within gaps family) (enough : gaps.sum ≤ extra) :
    below gaps (family.map (Bound.stretched extra)) := by
  fun_induction within <;> grind [below, Bound.stretched, Nat.ble_eq]

private theorem exists_exit {low gaps : List Nat} {family : List Bound} (less : below low gaps)
    (inside : within low family) (outside : ¬ within gaps family) :
    ∃ exit ∈ exits low family, below exit gaps := by
  induction low generalizing gaps family with
  | nil => cases gaps <;> simp_all [below]
  | cons x low ih =>
    rcases gaps with _ | ⟨gap, gaps⟩ <;> rcases family with _ | ⟨⟨length, unbounded⟩, family⟩ <;>
      simp only [below, within, Bool.and_eq_true, Bool.false_eq_true] at less inside outside
    by_cases rest : within gaps family
    · exact ⟨(length + 1) :: low, by grind [exits], by grind [below, Nat.ble_eq]⟩
    · obtain ⟨exit, mem, under⟩ := ih less.2 inside.2 rest
      exact ⟨x :: exit, by grind [exits], by simp [below, less.1, under]⟩

private theorem foldl_addLeast {gaps : List Nat} (raised least : List (List Nat))
    (above : ∃ low ∈ raised ++ least, below low gaps) :
    ∃ low ∈ raised.foldl addLeast least, below low gaps := by
  induction raised generalizing least with
  | nil => exact above
  | cons new raised ih =>
    apply ih
    obtain ⟨low, mem, less⟩ := above
    have trans {other} (under : below other low) := below_trans under less
    cases old : least.any (below · new) <;> simp only [addLeast, old, cond_true, cond_false]
    · by_cases under : below new low
      · exact ⟨new, by simp, trans under⟩
      · exact ⟨low, by grind, less⟩
    · obtain ⟨other, listed, under⟩ := List.any_eq_true.1 old
      by_cases same : low = new
      · exact ⟨other, by simp [listed], trans (same ▸ under)⟩
      · exact ⟨low, by grind, less⟩

private theorem leastOutside_spec {families : List (List Bound)} {first last : List (List Nat)}
    {steps : Nat} {gaps : List Nat} (found : leastOutside families first steps = some last)
    (outside : ∀ family ∈ families, ¬ within gaps family) (above : ∃ low ∈ first, below low gaps) :
    ∃ low ∈ last, below low gaps := by
  induction families generalizing first steps with
  | nil => cases found; exact above
  | cons family families ih =>
    simp only [leastOutside, cond_eq_ite, Option.ite_none_left_eq_some] at found
    obtain ⟨this, others⟩ := List.forall_mem_cons.1 outside
    obtain ⟨low, mem, less⟩ := above
    refine ih found.2 others (foldl_addLeast _ _ ?_)
    by_cases inside : within low family
    · obtain ⟨exit, raised, under⟩ := exists_exit less inside this
      exact ⟨exit, by grind, under⟩
    · exact ⟨low, by grind, less⟩

private theorem mem_orient {α : Type} {pattern : Pattern} {shapes : List (Shape α)} {gaps : List α}
    (mem : gaps ∈ pattern.orient shapes) :
    ∃ shape ∈ shapes, ∃ image ∈ shape.images, image.pattern.same pattern ∧ image.gaps = gaps := by
  grind [Pattern.orient]

private theorem same_of_same {a b c : Pattern} (first : a.same c) (second : b.same c) :
    a.same b := by
  rw [Pattern.same_iff] at *
  exact ⟨by omega, by omega, first.2.2.trans second.2.2.symm⟩

/-- The board is at or above a minimal board of the chapter, or at or below one of a family. -/
def Chapter.Decides (chapter : Chapter) (board : Board) : Prop :=
  (∃ shape ∈ chapter.minimal, shape.board.GrowsInto board) ∨
    ∃ family ∈ chapter.families, ∃ extra, board.GrowsInto (family.member extra)

private theorem Chapter.decides {chapter : Chapter} (covers : chapter.covers) {shape : Shape Nat}
    (valid : shape.Valid) (same : shape.pattern.same chapter.pattern) :
    chapter.Decides shape.board := by
  simp only [Chapter.covers, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq,
    Option.any_eq_true, List.any_eq_true] at covers
  obtain ⟨⟨validMinimal, validFamily⟩, least, found, listed⟩ := covers
  by_cases inFamily : ∃ bounds ∈ chapter.pattern.orient chapter.families, within shape.gaps bounds
  · obtain ⟨_, oriented, inside⟩ := inFamily
    obtain ⟨family, mem, image, isImage, same', rfl⟩ := mem_orient oriented
    let stretched := Bound.stretched shape.gaps.sum
    have up : shape.board.GrowsInto (image.map stretched).board :=
      Shape.growsInto_of_below valid (by simpa using (validFamily _ mem).image isImage)
        (same_of_same same same')
        (by simpa [Shape.gaps, Shape.map, stretched] using below_of_within inside (Nat.le_refl _))
    refine .inr ⟨family, mem, shape.gaps.sum, up.trans (Shape.growsInto_image ?_ ?_).2⟩
    · simpa using validFamily _ mem
    · exact Shape.map_images .. ▸ List.mem_map_of_mem isImage
  · have length : chapter.pattern.height + chapter.pattern.width + 2 = shape.gaps.length := by
      grind [Pattern.same_iff, Shape.Valid, Shape.gaps]
    obtain ⟨low, isLeast, less⟩ := leastOutside_spec (gaps := shape.gaps) found
      (by simpa using inFamily) (by simpa [length] using below_zeros _)
    obtain ⟨_, oriented, under⟩ := listed low isLeast
    obtain ⟨minimal, mem, image, isImage, same', rfl⟩ := mem_orient oriented
    exact .inl ⟨minimal, mem, (Shape.growsInto_image (validMinimal _ mem) isImage).1.trans
      (Shape.growsInto_of_below ((validMinimal _ mem).image isImage) valid
        (same_of_same same' same) (below_trans under less))⟩

/-- Chapters for all patterns decide all boards. -/
theorem exists_chapter {c : Nat} {chapters : List Chapter} {board : Board}
    (complete : exhaustive c (chapters.map (·.pattern)))
    (cover : ∀ chapter ∈ chapters, chapter.covers) (colors : board.HasColors c) :
    ∃ chapter ∈ chapters, chapter.Decides board := by
  obtain ⟨shape, valid, listed, there, back⟩ := allPatterns_spec complete colors
  simp only [Shape.pattern_images, List.any_map, List.any_eq_true, Function.comp_apply] at listed
  obtain ⟨image, isImage, chapter, mem, same⟩ := listed
  obtain ⟨turned, unturned⟩ := Shape.growsInto_image valid isImage
  refine ⟨chapter, mem, (chapter.decides (cover _ mem) (valid.image isImage) same).imp ?_ ?_⟩
  · exact fun ⟨minimal, mem, grows⟩ => ⟨minimal, mem, grows.trans (unturned.trans there)⟩
  · exact fun ⟨family, mem, extra, grows⟩ => ⟨family, mem, extra, (back.trans turned).trans grows⟩

end Tgingtli
