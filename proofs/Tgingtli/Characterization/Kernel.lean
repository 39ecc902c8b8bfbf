import Tgingtli.Characterization.Criterion
import Tgingtli.Layouts.Bitboard

/-!
# What the kernel evaluates

A certificate comes to the kernel sorted into chapters, with its layouts packed. Its obstructions
are not needed there: each criterion is proved necessary, for all boards, by counting.
-/
namespace Tgingtli
open Bitboard

/-- A chapter, with a layout for each of its minimal boards. -/
structure Evidence where
  chapter : Chapter
  layouts : List Arrows

/-- Each minimal board of the chapter has a layout that meets the goal. -/
def Evidence.solves (goal : Goal) (evidence : Evidence) : Bool :=
  evidence.layouts.length == evidence.chapter.minimal.length &&
    (evidence.chapter.minimal.zip evidence.layouts).all fun (shape, arrows) =>
      arrows.check goal shape.board

/-- Every pattern of `c` sinks has a chapter, which covers every size, and whose layouts work. -/
structure Verified (c : Nat) (goal : Goal) (book : List Evidence) : Prop where
  complete : exhaustive c (book.map (·.chapter.pattern))
  covered : ∀ evidence ∈ book, evidence.chapter.covers
  solved : ∀ evidence ∈ book, evidence.solves goal

/-- No member of any family meets the criterion. -/
def Criterion.Refutes {c : Nat} (criterion : Criterion c) (book : List Evidence) : Prop :=
  ∀ evidence ∈ book, evidence.chapter.families.all criterion.refutes

/-- Decide a statement about every member of a list, one member at a time. The kernel keeps all that
it computes until a theorem is done, so this bounds its memory. -/
macro "decide_each" : tactic => `(tactic| (
  repeat refine List.forall_mem_cons.2 ⟨by decide +kernel, ?_⟩
  exact List.forall_mem_nil _))

/-- Likewise `exhaustive`, for one height and width of the patterns at a time. -/
macro "decide_patterns" : tactic => `(tactic| (
  refine List.all_eq_true.2 ?_
  repeat refine List.forall_mem_cons.2 ⟨List.all_eq_true.2 (by decide_each), ?_⟩
  exact List.forall_mem_nil _))

macro "decide_book" : tactic =>
  `(tactic| exact Verified.mk (by decide_patterns) (by decide_each) (by decide_each))

namespace Verified

variable {c : Nat} {goal : Goal} {book : List Evidence} {board : Board}

/-- A board that meets the criterion is above a minimal board that has a layout. -/
theorem above_minimal (verified : Verified c goal book) (criterion : Criterion c)
    (refuted : criterion.Refutes book)
    (colors : board.HasColors c) (holds : criterion.Holds board) :
    ∃ evidence ∈ book, ∃ shape ∈ evidence.chapter.minimal,
      shape.board.GrowsInto board ∧ shape.board.Solvable goal := by
  have solved := verified.solved
  simp only [Evidence.solves, Bool.and_eq_true, beq_iff_eq] at solved
  obtain ⟨_, hasChapter, decides⟩ := exists_chapter (chapters := book.map (·.chapter))
    (by rw [List.map_map]; exact verified.complete)
    (List.forall_mem_map.2 verified.covered) colors
  obtain ⟨evidence, mem, rfl⟩ := List.mem_map.1 hasChapter
  obtain ⟨shape, listed, grows⟩ := decides.resolve_right fun ⟨family, listed, extra, grows⟩ =>
    criterion.sound (List.all_eq_true.1 (refuted _ mem) family listed) extra
      (criterion.survives grows colors holds)
  obtain ⟨length, layouts⟩ := solved _ mem
  refine ⟨evidence, mem, shape, listed, grows, ?_⟩
  rw [← List.map_fst_zip (Nat.le_of_eq length.symm)] at listed
  obtain ⟨_, paired, rfl⟩ := List.mem_map.1 listed
  exact ⟨_, Arrows.sound (List.all_eq_true.1 layouts _ paired) (grows.hasColors.1 colors).2.1⟩

theorem solvable (verified : Verified c goal book) (criterion : Criterion c)
    (refuted : criterion.Refutes book)
    (colors : board.HasColors c) (holds : criterion.Holds board) : board.Solvable goal :=
  have ⟨_, _, _, _, grows, solvable⟩ := verified.above_minimal criterion refuted colors holds
  solvable_survivesGrowth c goal grows (grows.hasColors.1 colors) solvable

end Verified

end Tgingtli
