import Tgingtli.Hardness.PeriodicSum

/-! # Theorem 3.3: the reduction to periodic sums keeps the answer -/
namespace Tgingtli
open PeriodicSum

theorem theorem_3_3 : Statement.theorem_3_3 := by
  intro formula three
  have size : formula.size = formula.variables + formula.clauses.length + 1 := rfl
  unfold Formula.toPeriodicSum
  split
  next empty =>
    have three : Formula.ThreeCNF ⟨1, [[1, -1, 1]]⟩ := by simp [Formula.ThreeCNF]
    have pos : 1 ≤ formula.size := by omega
    refine ⟨ofClauses_restricted three nofun, ?_, ofClauses_size three pos pos,
      ofClauses_horizon pos⟩
    exact (ofClauses_reaches three nofun).trans <| iff_of_true
      ⟨fun _ => true, by simp [Formula.HasModel]⟩ ⟨fun _ => true, by simp [Formula.HasModel, empty]⟩
  next some =>
    exact ⟨ofClauses_restricted three some, ofClauses_reaches three some,
      ofClauses_size three (by omega) (by omega), ofClauses_horizon (by omega)⟩

end Tgingtli
