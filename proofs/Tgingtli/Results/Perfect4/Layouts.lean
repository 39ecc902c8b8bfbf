import Tgingtli.Results.Perfect4.Book

/-! The kernel plays the layout of each minimal four-color board. -/
namespace Tgingtli

theorem perfect4_solved : ∀ evidence ∈ perfect4, evidence.solves .perfect := by decide_each

end Tgingtli
