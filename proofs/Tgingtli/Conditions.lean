import Tgingtli.Characterization.Family
import Tgingtli.Pigeonhole

/-!
# The conditions of Theorem 4.6 ask only for room

They survive symmetry and growth. They speak of no distance beyond `far`, so they also survive when
a longer run of empty lines is cut down to that length.
-/
namespace Tgingtli

variable {old new board : Board}

def Conditions (board : Board) : Prop := Condition1 board ∧ Condition2 board ∧ Condition3 board

def far : Nat := 12

/-- The sinks of `old` and `new` are the images of `origins` under `f` and `g`. No two of them are
close on `new` unless they are on `old`, and likewise for the boundary. -/
private structure NoCloser (old new : Board) (origins : List Cell) (f g : Cell → Cell)
    (bend : Direction → Direction) : Prop where
  oldSinks : old.sinks.Perm (origins.map f)
  newSinks : new.sinks.Perm (origins.map g)
  square : bend = id ∨ bend = Direction.flip ∨ bend = Direction.transpose
  apart (a b) : f a = f b → g a = g b
  margin (a side) : 2 ≤ old.margin (f a) (bend side) →
    min (old.margin (f a) (bend side)) 3 ≤ new.margin (g a) side
  oneStep (a b way) : (g a).next way = g b → (f a).next (bend way) = f b
  twoSteps (a b way) : ((g a).next way).next way = g b →
    (f a).next (bend way) = f b ∨ ((f a).next (bend way)).next (bend way) = f b

namespace NoCloser

variable {origins : List Cell} {f g : Cell → Cell} {bend : Direction → Direction}

private theorem condition1 (h : NoCloser old new origins f g bend) (holds : Condition1 old) :
    Condition1 new := by
  simp only [Condition1, h.oldSinks.mem_iff, h.newSinks.mem_iff, List.forall_mem_map] at holds ⊢
  intro a mem side
  have := holds a mem (bend side)
  have := h.margin a side
  omega

private theorem condition2 (h : NoCloser old new origins f g bend) (wide : Condition1 old)
    (holds : Condition2 old) : Condition2 new := by
  simp only [Condition1, Condition2, h.oldSinks.mem_iff, h.newSinks.mem_iff, List.forall_mem_map]
    at wide holds ⊢
  intro s hs t ht u hu st su tu unsolvable
  have allowed := holds s hs t ht u hu (mt (h.apart _ _) st) (mt (h.apart _ _) su)
    (mt (h.apart _ _) tu)
  have near {side} (two : new.margin (g s) side = 2) : old.margin (f s) (bend side) = 2 := by
    have := wide s hs (bend side)
    have := h.margin s side
    omega
  have adjacent {a b} : Adjacent (g a) (g b) → Adjacent (f a) (f b) :=
    fun ⟨way, step⟩ => ⟨_, h.oneStep a b way step⟩
  have nearThree : (∃ exception, ∀ side, side ≠ exception → new.margin (g s) side = 2) →
      ∃ exception, ∀ side, side ≠ exception → old.margin (f s) side = 2 := by
    have back (side) : bend (bend side) = side := by
      rcases h.square with rfl | rfl | rfl <;> cases side <;> rfl
    exact fun ⟨exception, three⟩ => ⟨bend exception, fun side other =>
      back side ▸ near (three (bend side) fun same => other (by rw [← same, back]))⟩
  rcases unsolvable with ⟨three, st⟩ | ⟨one, two, st, su⟩ | ⟨both, st, su⟩ | ⟨three, ⟨way, -, st⟩, tu⟩
  · exact allowed (.inl ⟨nearThree three, adjacent st⟩)
  · have one := one.imp near near
    have two := two.imp near near
    refine allowed (.inr (.inl (and_assoc.1 ⟨?_, adjacent st, adjacent su⟩)))
    rcases h.square with rfl | rfl | rfl
    · exact ⟨one, two⟩
    · exact ⟨one.symm, two⟩
    · exact ⟨two, one⟩
  · have both := both.imp (And.imp near near) (And.imp near near)
    refine allowed (.inr (.inr (.inl ⟨?_, adjacent st, adjacent su⟩)))
    rcases h.square with rfl | rfl | rfl
    · exact both
    · exact both.imp_left And.symm
    · exact both.symm
  · rcases h.twoSteps s t way st with step | steps
    · exact allowed (.inl ⟨nearThree three, _, step⟩)
    · generalize bend way = way at steps
      refine allowed (.inr (.inr (.inr ⟨nearThree three, ⟨way, ⟨?_, fun sink => ?_⟩, steps⟩,
        adjacent tu⟩)))
      · have wide := wide s hs
        have := wide .up; have := wide .down; have := wide .left; have := wide .right
        cases way <;> grind only [Board.Inside, Board.margin, Cell.next]
      · -- A sink in the blank cell would make configuration (a).
        obtain ⟨v, hv, between⟩ := List.mem_map.1 (h.oldSinks.mem_iff.1 sink)
        refine holds s hs v hv t ht ?_ ?_ ?_ (.inl ⟨nearThree three, way, between.symm⟩) <;>
          cases way <;> grind only [Cell.next]

end NoCloser

/-- The two boards have the same `p` and `q`, either way round. -/
def Board.SameType (one other : Board) : Prop :=
  other.sinkRows = one.sinkRows ∧ other.sinkColumns = one.sinkColumns ∨
    other.sinkRows = one.sinkColumns ∧ other.sinkColumns = one.sinkRows

private theorem condition3 (type : old.SameType new)
    (size : ∀ m n, m ≤ far → n ≤ far → old.AtLeast m n → new.AtLeast m n) (holds : Condition3 old) :
    Condition3 new := by
  have := size 7 8 (by decide) (by decide); have := size 6 9 (by decide) (by decide)
  have := size 7 7 (by decide) (by decide); have := size 5 11 (by decide) (by decide)
  clear size
  unfold Condition3 Board.SameType at *
  split at holds <;> split <;> grind

private theorem NoCloser.conditions {origins f g bend} (h : NoCloser old new origins f g bend)
    (type : old.SameType new) (size : ∀ m n, m ≤ far → n ≤ far → old.AtLeast m n → new.AtLeast m n)
    (holds : Conditions old) : Conditions new :=
  ⟨h.condition1 holds.1, h.condition2 holds.1 holds.2.1, condition3 type size holds.2.2⟩

/-! ## Stretching -/

private theorem length_eraseDups {old new : List Int} {shift : Int → Int}
    (injective : ∀ a b, shift a = shift b → a = b) (same : new.Perm (old.map shift)) :
    new.eraseDups.length = old.eraseDups.length := by
  rw [← List.length_map shift (as := old.eraseDups)]
  refine ((List.perm_ext_iff_of_nodup (nodup_eraseDups _)
    (List.pairwise_map.2 ((nodup_eraseDups _).imp (mt (injective _ _))))).2 ?_).length_eq
  simp [same.mem_iff]

private theorem stretch_lines (board : Board) (rows columns : List Nat) :
    (board.stretch rows columns).sinkRows = board.sinkRows ∧
      (board.stretch rows columns).sinkColumns = board.sinkColumns := by
  have injective (lines a b) : stretchLine lines a = stretchLine lines b → a = b := by
    have := @stretchLine_lt lines a b; have := @stretchLine_lt lines b a
    omega
  exact ⟨length_eraseDups (injective rows) (.of_eq (by simp [Board.stretch, Cell.stretch])),
    length_eraseDups (injective columns) (.of_eq (by simp [Board.stretch, Cell.stretch]))⟩

/-- Repeating the lines `new` leaves as much room as repeating `old`, or else `far`. -/
private structure AsRoomy (size : Nat) (old new : List Nat) : Prop where
  within : ∀ k ∈ old ++ new, k ≤ size
  distance (x y) : x < y →
    min (stretchLine old y - stretchLine old x) (far + 1) ≤ stretchLine new y - stretchLine new x

private theorem AsRoomy.compare {size : Nat} {old new : List Nat} (h : AsRoomy size old new) (x y) :
    let before := stretchLine old y - stretchLine old x
    let after := stretchLine new y - stretchLine new x
    before = 0 ∧ after = 0 ∨ 0 < before ∧ min before 13 ≤ after ∨
      before < 0 ∧ after ≤ max before (-13) := by
  have := h.distance x y; have := h.distance y x
  have := @stretchLine_lt old x y; have := @stretchLine_lt old y x
  by_cases same : x = y
  · simp [same]
  · simp only [far] at *; omega

private theorem AsRoomy.ends {size : Nat} {old new : List Nat} (h : AsRoomy size old new) :
    stretchLine old (-1) = -1 ∧ stretchLine old size = (size + old.length : Nat) ∧
      stretchLine new (-1) = -1 ∧ stretchLine new size = (size + new.length : Nat) := by
  have first (lines) : stretchLine lines (-1) = -1 := by
    rw [stretchLine, List.countP_eq_zero.2 (by grind)]; rfl
  have within := List.forall_mem_append.1 h.within
  exact ⟨first _, stretchLine_end within.1, first _, stretchLine_end within.2⟩

private theorem conditions_stretch {rows rows' columns columns' : List Nat}
    (tall : AsRoomy board.height rows rows') (wide : AsRoomy board.width columns columns') :
    Conditions (board.stretch rows columns) → Conditions (board.stretch rows' columns') := by
  have := tall.ends
  have := wide.ends
  refine NoCloser.conditions (origins := board.sinks) (f := Cell.stretch rows columns)
    (g := Cell.stretch rows' columns') (bend := id) ⟨.refl _, .refl _, .inl rfl, ?_, ?_, ?_, ?_⟩
    (.inl (by simp [stretch_lines])) ?_
  case refine_2 =>
    intro a side
    cases side <;> simp only [Board.margin, Board.stretch, Cell.stretch, id]
    · have := tall.compare (-1) a.1; omega
    · have := tall.compare a.1 board.height; omega
    · have := wide.compare (-1) a.2; omega
    · have := wide.compare a.2 board.width; omega
  case refine_5 =>
    have := tall.compare (-1) board.height
    have := wide.compare (-1) board.width
    simp only [Board.AtLeast, Board.stretch, far]
    omega
  all_goals
    intro a b
    have := tall.compare a.1 b.1
    have := wide.compare a.2 b.2
  · simp only [Cell.stretch, Prod.mk.injEq]; omega
  all_goals rintro (_ | _) <;> simp only [Cell.stretch, Cell.next, Prod.mk.injEq, id] <;> omega

/-- If any member of a family meets the conditions, so does the one stretched by `far + 1`. -/
theorem Conditions.member {family : Shape Bound} {extra : Nat} (avoids : family.Avoids [])
    (holds : Conditions (family.member extra)) : Conditions (family.member (far + 1)) := by
  have roomy {size} {lines : List Nat} (within : ∀ k ∈ lines, k < size) :
      AsRoomy size (repeated extra lines) (repeated (far + 1) lines) := by
    refine ⟨by grind [→ mem_repeated], fun x y less => ?_⟩
    have more := List.countP_mono_left (l := lines) (p := fun (k : Nat) => (k : Int) ≤ x)
      (q := fun (k : Nat) => (k : Int) ≤ y) (by grind)
    simp only [stretchLine, countP_repeated, far]
    rcases Nat.eq_or_lt_of_le more with same | more
    · rw [same]; omega
    · omega
  rw [Shape.member_eq_stretch avoids] at holds ⊢
  exact conditions_stretch (roomy fun k mem => (avoids.1 k mem).1)
    (roomy fun k mem => (avoids.2 k mem).1) holds

/-! ## Growth -/

private theorem insertRow_eq_stretch (board : Board) (k : Nat) :
    board.insertRow k = board.stretch [k] [] := by
  simp only [Board.insertRow, Board.stretch, Board.mk.injEq, List.map_inj_left]
  grind [Cell.stretch, stretchLine]

theorem Board.GrowsInto.sameType (grows : old.GrowsInto new) : old.SameType new := by
  induction grows with
  | flip board =>
    exact .inl ⟨length_eraseDups (shift := (board.height - 1 - ·)) (by omega)
      (.of_eq (by simp [Board.flip])), by simp [sinkColumns, Board.flip, Function.comp_def]⟩
  | transpose => right; simp [sinkRows, sinkColumns, Board.transpose, Function.comp_def]
  | recolor _ same =>
    left
    constructor <;> exact length_eraseDups (shift := id) (by simp) (by simpa using same.symm.map _)
  | insertRow => exact .inl (insertRow_eq_stretch .. ▸ stretch_lines ..)
  | trans => grind [SameType]

private theorem Mirrors.noCloser {move bend} (h : Mirrors new old move bend)
    (square : bend = Direction.flip ∨ bend = Direction.transpose) :
    NoCloser old new new.sinks move id bend where
  oldSinks := by simp [h.sinks, Function.comp_def, h.move_move]
  newSinks := by simp
  square := .inr square
  apart _ _ := h.move_inj.1
  margin _ _ _ := h.margin .. ▸ Int.min_le_left ..
  oneStep _ _ _ step := h.next .. ▸ congrArg move step
  twoSteps _ _ _ steps := .inr (by simpa [h.next] using congrArg move steps)

theorem conditions_survivesGrowth : SurvivesGrowth 3 Conditions := by
  refine SurvivesGrowth.of_steps (fun {board} _ holds => ⟨?_, ?_⟩) (fun {board sinks} same _ => ?_)
    fun {board k} within _ holds => ?_
  · exact (board.flip_mirrors.noCloser (.inl rfl)).conditions (Board.GrowsInto.flip _).sameType
      (fun _ _ _ _ => id) holds
  · exact (board.transpose_mirrors.noCloser (.inr rfl)).conditions
      (Board.GrowsInto.transpose _).sameType (fun _ _ _ _ => by grind [Board.AtLeast, Board.transpose]) holds
  · exact NoCloser.conditions (origins := sinks) (f := id) (g := id) (bend := id)
      ⟨by simpa, by simp, .inl rfl, fun _ _ => id, fun _ _ _ => Int.min_le_left ..,
        fun _ _ _ => id, fun _ _ _ => .inr⟩ (Board.GrowsInto.recolor _ same).sameType
      fun _ _ _ _ => id
  · rw [insertRow_eq_stretch]
    refine conditions_stretch (rows := []) (columns := []) ⟨by simpa, by grind [stretchLine]⟩
      ⟨by simp, by grind⟩ ?_
    unfold Board.stretch Cell.stretch
    simpa [stretchLine] using holds

end Tgingtli
