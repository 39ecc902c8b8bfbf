import Tgingtli.Checker.Check

/-! The theorems that `make proof` demands. Each may rest on Lean's three standard axioms only. -/

#print axioms Tgingtli.Checker.check_sound
