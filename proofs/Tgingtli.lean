import Tgingtli.Checker.Proved.Check
import Tgingtli.NoLayout.Needs
import Tgingtli.Results.ColorsNotArrows
import Tgingtli.Results.DamageFree
import Tgingtli.Results.Examples
import Tgingtli.Results.MoreColors
import Tgingtli.Results.Paper

/-! The theorems that `make proof` demands. Each may rest on Lean's three standard axioms only. -/

/-- What is proved under this name is the statement of `Statement.lean`. -/
example : Tgingtli.Theorem46 := Tgingtli.theorem_4_6

#print axioms Tgingtli.theorem_4_6
#print axioms Tgingtli.lemma_4_1
#print axioms Tgingtli.lemma_4_1_needs_a_sink
#print axioms Tgingtli.lemma_4_1_counterexample
#print axioms Tgingtli.lemma_4_2
#print axioms Tgingtli.lemma_4_3
#print axioms Tgingtli.lemma_4_4
#print axioms Tgingtli.lemma_4_5
#print axioms Tgingtli.lemma_4_7
#print axioms Tgingtli.lemma_4_8
#print axioms Tgingtli.lemma_4_9
#print axioms Tgingtli.real_game
#print axioms Tgingtli.Needs.not_all_delivered
#print axioms Tgingtli.Needs.not_all_harmless
#print axioms Tgingtli.one_color
#print axioms Tgingtli.three_counts
#print axioms Tgingtli.damage_free
#print axioms Tgingtli.Checker.check_sound
