import Tgingtli.Results.Load

/-! The kernel evaluates the certificate for three colors. -/
namespace Tgingtli

/-- The published certificate for three colors. -/
noncomputable def perfect3 : List Evidence := certificate% "perfect-3.json"

theorem perfect3_verified : Verified 3 .perfect perfect3 := by decide_book

theorem perfect3_conditions : Criterion.conditions.Refutes perfect3 := by decide_each

end Tgingtli
