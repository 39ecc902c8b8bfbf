/-! Counting in lists: the forms of the pigeonhole principle that the "no" side needs. -/
namespace Tgingtli

variable {α β : Type}

/-- If each demand is met by some supply, and no supply meets two, the supplies are no fewer. -/
theorem demands_le_supplies {demands : List α} {supplies : List β} (Meets : β → α → Prop)
    (met : ∀ demand ∈ demands, ∃ supply ∈ supplies, Meets supply demand)
    (apart : demands.Pairwise fun one other => ∀ supply, Meets supply one → ¬ Meets supply other) :
    demands.length ≤ supplies.length := by
  induction apart generalizing supplies with
  | nil => exact Nat.zero_le _
  | @cons demand rest apart _ ih =>
    obtain ⟨supply, mem, meets⟩ := met demand List.mem_cons_self
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    have := @ih (before ++ after) fun other m => by
      obtain ⟨s, _, _⟩ := met other (List.mem_cons_of_mem _ m)
      exact ⟨s, by grind⟩
    grind

theorem exists_least (f : α → Int) {list : List α} {a : α} (mem : a ∈ list) :
    ∃ least ∈ list, ∀ other ∈ list, f least ≤ f other :=
  ⟨list.minOn f (List.ne_nil_of_mem mem), List.minOn_mem, fun _ m => List.apply_minOn_le_of_mem m⟩

theorem nodup_eraseDups [BEq α] [LawfulBEq α] : (list : List α) → list.eraseDups.Nodup
  | [] => .nil
  | a :: rest => by
    have := List.length_filter_le (!· == a) rest
    simpa [List.eraseDups_cons] using nodup_eraseDups (rest.filter (!· == a))
termination_by list => list.length

theorem length_eraseDups_eq {old new : List Int} (shift : Int → Int)
    (injective : ∀ a b, shift a = shift b → a = b) (same : new.Perm (old.map shift)) :
    new.eraseDups.length = old.eraseDups.length := by
  rw [← List.length_map shift (as := old.eraseDups)]
  refine ((List.perm_ext_iff_of_nodup (nodup_eraseDups _)
    (List.pairwise_map.2 ((nodup_eraseDups _).imp (mt (injective _ _))))).2 fun _ => ?_).length_eq
  simp [same.mem_iff]

theorem sum_map_le {f g : α → Nat} {list : List α} (h : ∀ a ∈ list, f a ≤ g a) :
    (list.map f).sum ≤ (list.map g).sum := by
  induction list <;> grind

theorem sum_map_add (f g : α → Nat) (list : List α) :
    (list.map fun a => f a + g a).sum = (list.map f).sum + (list.map g).sum := by
  induction list <;> grind

theorem sum_map_ite (P : α → Prop) [DecidablePred P] (list : List α) :
    (list.map fun a => if P a then 1 else 0).sum = list.countP (P ·) := by
  induction list <;> grind

/-- Things that have one owner at most are no fewer than what the owners hold between them. -/
theorem sum_owned_le [BEq α] [LawfulBEq α] {owners : List α} (distinct : owners.Nodup)
    (owner : β → Option α) (things : List β) :
    (owners.map fun a => things.countP (owner · == some a)).sum ≤ things.length := by
  induction things with
  | nil => simp [List.map_const']
  | cons thing things ih =>
    have : owners.countP (owner thing == some ·) ≤ 1 := by
      cases owner thing with
      | none => simp
      | some a => simpa [List.count, BEq.comm] using List.nodup_iff_count.1 distinct a
    simp only [List.countP_cons, sum_map_add, sum_map_ite, Bool.decide_eq_true, List.length_cons]
    omega

end Tgingtli
