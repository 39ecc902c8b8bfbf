import Tgingtli.Results.Load

/-! The certificate for four colors. Two files evaluate it, so that two cores can share the work. -/
namespace Tgingtli

/-- The published certificate for four colors. -/
noncomputable def perfect4 : List Evidence := certificate% "perfect-4.json"

end Tgingtli
