import Tgingtli.Results.Perfect4.Book

/-! The kernel finds each four-color board above a minimal one, or in a family that fails a count. -/
namespace Tgingtli

-- One theorem at a time, to bound the memory.
set_option Elab.async false

theorem perfect4_complete : exhaustive 4 (perfect4.map (·.chapter.pattern)) := by decide_patterns

theorem perfect4_covered : ∀ evidence ∈ perfect4, evidence.chapter.covers := by decide_each

theorem perfect4_counts : (Criterion.counts 4).Refutes perfect4 := by decide_each

end Tgingtli
