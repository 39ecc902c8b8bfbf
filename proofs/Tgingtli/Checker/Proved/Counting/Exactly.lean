import Tgingtli.Statement.Puzzle

/-! Counting by cases. -/
namespace Tgingtli.Exactly
variable {α ι : Type} {m n : Nat} {P Q : α → Prop} {Alike : α → α → Prop}

theorem congr (h : Exactly n P Alike) (same : ∀ a, P a ↔ Q a) : Exactly n Q Alike :=
  funext (fun a => propext (same a)) ▸ h

theorem zero (none : ∀ a, ¬ P a) : Exactly 0 P Alike := ⟨[], rfl, nofun, .nil, by simp [none]⟩

theorem one {a : α} (has : P a) (alike : ∀ b, P b → Alike a b) : Exactly 1 P Alike :=
  ⟨[a], rfl, by simpa, by simp, by simpa⟩

theorem add (apart : ∀ a b, P a → Q b → ¬ Alike a b) :
    Exactly m P Alike → Exactly n Q Alike → Exactly (m + n) (fun a => P a ∨ Q a) Alike
  | ⟨first, _, _, _, _⟩, ⟨second, _, _, _, _⟩ =>
    ⟨first ++ second, by grind, by grind, by grind, by grind⟩

theorem sum {cases : List ι} {size : ι → Nat} {P : ι → α → Prop}
    (each : ∀ i ∈ cases, Exactly (size i) (P i) Alike)
    (apart : cases.Pairwise fun i j => ∀ a b, P i a → P j b → ¬ Alike a b) :
    Exactly (cases.map size).sum (fun a => ∃ i ∈ cases, P i a) Alike := by
  induction apart with
  | nil => exact zero (by simp)
  | cons apart _ ih =>
    rw [List.forall_mem_cons] at each
    exact (add (fun a b one ⟨j, mem, other⟩ => apart j mem a b one other) each.1 (ih each.2)).congr
      (by simp)

/-- Things that are all alike count as one, if there are any. -/
theorem merge (alike : ∀ a b, P a → P b → Alike a b) : Exactly n P Eq → Exactly (min 1 n) P Alike
  | ⟨[], eq, _, _, all⟩ => eq ▸ zero (by simpa using all)
  | ⟨a :: _, eq, has, _⟩ => by
    rw [show min 1 n = 1 by grind]
    exact one (has a (.head _)) fun b => alike a b (has a (.head _))

/-- The functions that take one of the options at each of the places, and are `base` elsewhere. -/
theorem product [DecidableEq ι] {places : List ι} {options : ι → List α} (base : ι → α)
    (distinct : places.Nodup) (choices : ∀ i, (options i).Nodup) :
    Exactly (places.foldr (fun i others => (options i).length * others) 1)
      (fun f : ι → α => ∀ i, if i ∈ places then f i ∈ options i else f i = base i) Eq := by
  induction distinct generalizing base with
  | nil => exact one (a := base) (by simp) fun f same => funext fun i => by simpa [eq_comm] using same i
  | @cons i rest new _ ih =>
    have new : i ∉ rest := fun mem => new i mem rfl
    have := sum (cases := options i) (fun a _ => ih fun j => if j = i then a else base j) <|
      (choices i).imp fun differ f g one other same => by have := one i; have := other i; grind
    rw [List.map_const', List.sum_replicate_nat] at this
    refine this.congr fun f => ⟨fun ⟨a, _, h⟩ j => by have := h j; grind, fun h => ?_⟩
    exact ⟨f i, by simpa using h i, fun j => by have := h j; grind⟩

end Tgingtli.Exactly
