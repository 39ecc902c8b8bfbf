import Tgingtli.Characterization.Check
import Tgingtli.Statement.Claims

/-! What is said of an accepted characterization. -/
namespace Tgingtli.Checker

/-- The closed forms that it proves, or else its list of minimal boards. -/
def tests (given : Characterization) : List Test :=
  let closed := (if given.givesTheorem46 then [Test.theorem46] else []) ++
    (if given.givesMargins then [.margins] else []) ++
    (if 2 ≤ given.colors ∧ given.goal = .perfect then [.counts given.forbidden] else [])
  if given.families.isEmpty then [.always]
  else if closed.isEmpty then [.growsFrom (given.minimal.map (·.1))]
  else closed

theorem tests_sound {given : Characterization} (accepted : given.check) :
    (Claim.characterized given.colors given.goal (tests given)).Holds := by
  intro test listed board colors
  cases test with
  | always => exact iff_true_intro (given.all_solvable accepted (by grind [tests]) board colors)
  | theorem46 => exact given.theorem46_sound accepted (by grind [tests]) board colors
  | margins => exact given.margins_sound accepted (by grind [tests]) board colors
  | counts forbidden =>
    obtain ⟨two, perfect, rfl⟩ :
      2 ≤ given.colors ∧ given.goal = .perfect ∧ forbidden = given.forbidden := by grind [tests]
    exact given.counts_sound accepted two perfect board colors
  | growsFrom minimal =>
    obtain rfl : minimal = given.minimal.map (·.1) := by grind [tests]
    rw [given.sound accepted board colors]
    simp [Test.Passes]

end Tgingtli.Checker
