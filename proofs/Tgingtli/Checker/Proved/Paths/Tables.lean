import Std.Data.HashMap
import Std.Data.HashSet

/-! Lists through hash tables: dropping repeats, grouping by a key, and searching a graph. -/
namespace Tgingtli.Checker
open Std
variable {α β : Type} [BEq α] [Hashable α] [LawfulBEq α]

private def unseen (seen : HashSet α) (found : Array α) : List α → Array α
  | [] => found
  | a :: rest =>
    if a ∈ seen then unseen seen found rest else unseen (seen.insert a) (found.push a) rest

/-- Each item once, in the order of their first appearances. -/
def once (items : List α) : List α := (unseen {} #[] items).toList

private theorem unseen_spec {seen : HashSet α} {found : Array α} {items : List α}
    (same : ∀ a, a ∈ seen ↔ a ∈ found.toList) (distinct : found.toList.Nodup) :
    (unseen seen found items).toList.Nodup ∧
      ∀ a, a ∈ (unseen seen found items).toList ↔ a ∈ found.toList ∨ a ∈ items := by
  fun_induction unseen seen found items with
  | case1 => simpa using distinct
  | case2 _ _ _ _ _ ih => have := ih same distinct; grind
  | case3 _ _ _ _ _ ih =>
    have := ih (by grind) (by rw [Array.toList_push]; grind)
    rw [Array.toList_push] at this
    grind

theorem nodup_once (items : List α) : (once items).Nodup := (unseen_spec (by simp) (by simp)).1

@[simp] theorem mem_once {items : List α} {a : α} : a ∈ once items ↔ a ∈ items :=
  ((unseen_spec (by simp) (by simp)).2 a).trans (by simp)

/-- For each key, its values in order. -/
def index (pairs : List (α × β)) : HashMap α (List β) :=
  pairs.foldr (fun pair map => map.insert pair.1 (pair.2 :: map.getD pair.1 [])) {}

theorem index_getD (pairs : List (α × β)) (key : α) :
    (index pairs).getD key [] = (pairs.filter (·.1 == key)).map (·.2) := by
  induction pairs generalizing key with
  | nil => simp [index]
  | cons pair rest ih =>
    simp only [index] at ih
    simp only [index, List.foldr_cons, HashMap.getD_insert, ih, List.filter_cons]
    split <;> simp_all

@[simp] theorem mem_index {pairs : List (α × β)} {key : α} {value : β} :
    value ∈ (index pairs).getD key [] ↔ (key, value) ∈ pairs := by
  simp [index_getD]

/-- The graph has finitely many edges. -/
def Finite (next : α → List α) : Prop := ∃ all : List α, ∀ a, next a ≠ [] → a ∈ all

/-- The last node is a start, or edges lead there from one. -/
inductive Reached (next : α → List α) (starts : List α) : α → Prop
  | start {a} : a ∈ starts → Reached next starts a
  | next {a b} : Reached next starts a → b ∈ next a → Reached next starts b

omit [BEq α] [Hashable α] [LawfulBEq α] in
private theorem countP_lt {P Q : α → Bool} {list : List α} {a : α} (weaker : ∀ b, P b → Q b)
    (mem : a ∈ list) (no : ¬ P a) (yes : Q a) : list.countP P < list.countP Q := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have := List.countP_mono_left (l := before) fun b _ => weaker b
  have := List.countP_mono_left (l := after) fun b _ => weaker b
  simp only [List.countP_append, List.countP_cons, if_neg no, if_pos yes]
  omega

/-- The nodes that can be reached from the stack without passing those seen, and those seen. -/
@[specialize] def explore {α : Type} [BEq α] [Hashable α] [LawfulBEq α] (next : α → List α)
    (finite : Finite next) (stack : List α) (seen : HashSet α := {}) : HashSet α :=
  match stack with
  | [] => seen
  | a :: rest =>
    if a ∈ seen then explore next finite rest seen
    else explore next finite (next a ++ rest) (seen.insert a)
termination_by (finite.choose.countP (· ∉ seen), stack.length)
decreasing_by
  · exact .right _ (Nat.lt_succ_self _)
  · have weaker (b : α) : decide (b ∉ seen.insert a) → decide (b ∉ seen) := by simp
    by_cases last : next a = []
    · exact Prod.Lex.right' _ (List.countP_mono_left fun b _ => weaker b) (by simp [last])
    · exact .left _ _ (countP_lt weaker (finite.choose_spec a last) (by simp) (by simpa))

theorem mem_explore {next : α → List α} {finite : Finite next} {starts : List α} {a : α} :
    a ∈ explore next finite starts ↔ Reached next starts a := by
  suffices ∀ stack (seen : HashSet α), (∀ b, b ∈ stack ∨ b ∈ seen → Reached next starts b) →
      (∀ b, (b ∈ starts ∨ ∃ c ∈ seen, b ∈ next c) → b ∈ stack ∨ b ∈ seen) →
      (a ∈ explore next finite stack seen ↔ Reached next starts a) from
    this _ _ (fun b h => .start (by simpa using h)) (by simp)
  intro stack seen sound closed
  fun_induction explore next finite stack seen with
  | case1 seen =>
    refine ⟨fun h => sound a (.inr h), fun h => ?_⟩
    induction h with
    | start h => simpa using closed _ (.inl h)
    | next _ h ih => simpa using closed _ (.inr ⟨_, ih, h⟩)
  | case2 _ _ _ _ ih => exact ih (by grind) (by grind)
  | case3 _ b _ _ ih =>
    have := @Reached.next _ next starts b
    exact ih (by grind) (by grind)

end Tgingtli.Checker
