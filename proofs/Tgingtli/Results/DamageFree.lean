import Tgingtli.DamageFree.Edges
import Tgingtli.Results.Load
import Tgingtli.Statement.MoreColors

/-!
# Damage-free layouts

One to four colors go by certificates, and five or more by the construction of `DamageFree/`.
The statement is in `Statement/MoreColors.lean`.
-/
namespace Tgingtli

private noncomputable def book1 : List Evidence := certificate% "damage-free-1.json"
private noncomputable def book2 : List Evidence := certificate% "damage-free-2.json"
private noncomputable def book3 : List Evidence := certificate% "damage-free-3.json"
private noncomputable def book4 : List Evidence := certificate% "damage-free-4.json"

theorem damage_free_any : Statement.damage_free_any := by
  intro board c colors
  suffices board.WideMargins → board.Solvable .damageFree from
    colors.1 ▸ ⟨wideMargins_of_solvable (goal := .damageFree) colors, this⟩
  obtain rfl | rfl | rfl | rfl | rfl | many : c = 0 ∨ c = 1 ∨ c = 2 ∨ c = 3 ∨ c = 4 ∨ 5 ≤ c := by
    omega
  · exact fun _ => ⟨fun _ => none, fun _ enters => nomatch colors.1 ▸ enters.1⟩
  · exact Verified.solvable (book := book1) (by decide_book) (.margins 1) (by decide_each) colors
  · exact Verified.solvable (book := book2) (by decide_book) (.margins 2) (by decide_each) colors
  · exact Verified.solvable (book := book3) (by decide_book) (.margins 3) (by decide_each) colors
  · exact Verified.solvable (book := book4) (by decide_book) (.margins 4) (by decide_each) colors
  · exact Frame.damageFree_of_margins colors many

end Tgingtli
