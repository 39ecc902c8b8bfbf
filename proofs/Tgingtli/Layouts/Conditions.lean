import Tgingtli.Characterization.Family
import Tgingtli.Counts.Growth

/-!
# The conditions of Theorem 4.6 ask only for room

They survive symmetry and growth. They speak of no distance beyond `far`, so they also survive when
a longer run of empty lines is cut down to that length.
-/
namespace Tgingtli

variable {old new board : Board}

/-- The three conditions of Theorem 4.6. -/
def Conditions (board : Board) : Prop := Condition1 board ∧ Condition2 board ∧ Condition3 board

/-- A length of gap beyond every distance that the conditions mention. -/
def far : Nat := 12

/-- The sinks of `old` and `new` are the images of `origins` under `f` and `g`. No two of them are
close on `new` unless they are on `old`, and likewise for the boundary. -/
private structure NoCloser (old new : Board) (origins : List Cell) (f g : Cell → Cell)
    (bend : Direction → Direction) : Prop where
  oldSinks : old.sinks.Perm (origins.map f)
  newSinks : new.sinks.Perm (origins.map g)
  square : bend = id ∨ bend = Direction.flip ∨ bend = Direction.transpose
  apart (a b) : f a = f b → g a = g b
  margin (a side) (d : Int) :
    0 ≤ d → d ≤ 3 → d ≤ old.margin (f a) (bend side) → d ≤ new.margin (g a) side
  oneStep (a b way) : (g a).next way = g b → (f a).next (bend way) = f b
  twoSteps (a b way) : ((g a).next way).next way = g b →
    (f a).next (bend way) = f b ∨ ((f a).next (bend way)).next (bend way) = f b

namespace NoCloser

variable {origins : List Cell} {f g : Cell → Cell} {bend : Direction → Direction}

private theorem condition1 (h : NoCloser old new origins f g bend) (holds : Condition1 old) :
    Condition1 new := by
  simp only [Condition1, h.oldSinks.mem_iff, h.newSinks.mem_iff, List.forall_mem_map] at holds ⊢
  exact fun a mem side => h.margin a side 2 (by decide) (by decide) (holds a mem _)

private theorem condition2 (h : NoCloser old new origins f g bend) (wide : Condition1 old)
    (holds : Condition2 old) : Condition2 new := by
  simp only [Condition1, Condition2, h.oldSinks.mem_iff, h.newSinks.mem_iff, List.forall_mem_map]
    at wide holds ⊢
  intro s hs t ht u hu st su tu unsolvable
  have allowed := holds s hs t ht u hu (mt (h.apart _ _) st) (mt (h.apart _ _) su)
    (mt (h.apart _ _) tu)
  have near {side} (two : new.margin (g s) side = 2) : old.margin (f s) (bend side) = 2 := by
    have := wide s hs (bend side)
    have := h.margin s side 3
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

/-- Repeating the lines `new` leaves as much room as repeating `old`, or else `far`. -/
private structure AsRoomy (size : Nat) (old new : List Nat) : Prop where
  within : ∀ k ∈ old ++ new, k ≤ size
  distance (x y) : x < y →
    min (stretchLine old y - stretchLine old x) (far + 1) ≤ stretchLine new y - stretchLine new x

private theorem stretchLine_lt_iff {lines : List Nat} {x y : Int} :
    stretchLine lines x < stretchLine lines y ↔ x < y := by
  refine ⟨fun less => ?_, stretchLine_lt⟩
  rcases Int.lt_trichotomy x y with yes | rfl | no
  · exact yes
  · omega
  · have := @stretchLine_lt lines _ _ no; omega

private theorem stretchLine_inj {lines : List Nat} {x y : Int} :
    stretchLine lines x = stretchLine lines y ↔ x = y := by
  simp only [Int.le_antisymm_iff, ← Int.not_lt, stretchLine_lt_iff]

private theorem AsRoomy.atLeast {size : Nat} {old new : List Nat} (h : AsRoomy size old new)
    (x y d : Int) (positive : 0 < d) (near : d ≤ 13)
    (apart : stretchLine old x + d ≤ stretchLine old y) :
    stretchLine new x + d ≤ stretchLine new y := by
  have := h.distance x y ((stretchLine_lt_iff (lines := old)).1 (by omega))
  simp only [far] at this
  omega

private theorem AsRoomy.atMost {size : Nat} {old new : List Nat} (h : AsRoomy size old new)
    {x y : Int} (d : Int) (step : stretchLine new x + d = stretchLine new y) (near : 0 < d ∧ d < 13) :
    stretchLine old x < stretchLine old y ∧ stretchLine old y ≤ stretchLine old x + d :=
  ⟨stretchLine_lt ((stretchLine_lt_iff (lines := new)).1 (by omega)),
    by have := h.atLeast x y (d + 1) (by omega) (by omega); omega⟩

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
  refine NoCloser.conditions (origins := board.sinks) (f := Cell.stretch rows columns)
    (g := Cell.stretch rows' columns') (bend := id)
    ⟨.refl _, .refl _, .inl rfl, ?apart, ?margin, ?oneStep, ?twoSteps⟩
    (.inl (by simp [Board.sinkLines_stretch])) ?size
  case apart => simp [Cell.stretch, stretchLine_inj]
  case margin =>
    intro a side d positive near
    have := tall.ends
    have := wide.ends
    cases side <;> simp only [Board.margin, Board.stretch, Cell.stretch, id]
    · have := tall.atLeast (-1) a.1 (d + 1) (by omega) (by omega); omega
    · have := tall.atLeast a.1 board.height (d + 1) (by omega) (by omega); omega
    · have := wide.atLeast (-1) a.2 (d + 1) (by omega) (by omega); omega
    · have := wide.atLeast a.2 board.width (d + 1) (by omega) (by omega); omega
  case size =>
    have long {size old new} (h : AsRoomy size old new) {m} (near : m ≤ far)
        (le : m ≤ size + old.length) : m ≤ size + new.length := by
      have := h.ends
      have := h.atLeast (-1) size (m + 1) (by omega) (by simp only [far] at near; omega)
      omega
    exact fun m n hm hn =>
      Or.imp (And.imp (long tall hm) (long wide hn)) (And.imp (long tall hn) (long wide hm))
  case' oneStep => let d : Int := 1
  case' twoSteps => let d : Int := 2
  all_goals
    rintro a b (_ | _) <;>
      simp only [Cell.stretch, Cell.next, Prod.mk.injEq, id, stretchLine_inj] <;> intro step
    · have := tall.atMost (x := b.1) (y := a.1) d (by omega) (by decide); omega
    · have := tall.atMost (x := a.1) (y := b.1) d (by omega) (by decide); omega
    · have := wide.atMost (x := b.2) (y := a.2) d (by omega) (by decide); omega
    · have := wide.atMost (x := a.2) (y := b.2) d (by omega) (by decide); omega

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
  | flip board => exact .inl board.sinkLines_flip
  | transpose board => exact .inr board.sinkLines_transpose
  | recolor _ same => exact .inl (Board.sinkLines_recolor same)
  | insertRow board => exact .inl (board.sinkLines_insertRow _)
  | trans => grind [SameType]

private theorem Mirrors.noCloser {move bend} (h : Mirrors new old move bend)
    (square : bend = Direction.flip ∨ bend = Direction.transpose) :
    NoCloser old new new.sinks move id bend where
  oldSinks := by simp [h.sinks, Function.comp_def, h.move_move]
  newSinks := by simp
  square := .inr square
  apart _ _ := h.move_inj.1
  margin _ _ _ _ _ := h.margin .. ▸ id
  oneStep _ _ _ step := h.next .. ▸ congrArg move step
  twoSteps _ _ _ steps := .inr (by simpa [h.next] using congrArg move steps)

theorem conditions_survivesGrowth : SurvivesGrowth 3 Conditions := by
  refine SurvivesGrowth.of_steps (fun {board} _ holds => ⟨?_, ?_⟩) (fun {board sinks} same _ => ?_)
    fun {board k} within _ holds => ?_
  · exact (board.flip_mirrors.noCloser (.inl rfl)).conditions (Board.GrowsInto.flip _).sameType
      (fun _ _ _ _ => id) holds
  · exact (board.transpose_mirrors.noCloser (.inr rfl)).conditions
      (Board.GrowsInto.transpose _).sameType (fun _ _ _ _ size => size.symm.imp And.symm And.symm)
      holds
  · exact NoCloser.conditions (origins := sinks) (f := id) (g := id) (bend := id)
      ⟨by simpa, by simp, .inl rfl, fun _ _ => id, fun _ _ _ _ _ => id,
        fun _ _ _ => id, fun _ _ _ => .inr⟩ (Board.GrowsInto.recolor _ same).sameType
      fun _ _ _ _ => id
  · rw [insertRow_eq_stretch]
    refine conditions_stretch (rows := []) (columns := []) ⟨by simpa, by grind [stretchLine]⟩
      ⟨by simp, by grind⟩ ?_
    unfold Board.stretch Cell.stretch
    simpa [stretchLine] using holds

end Tgingtli
