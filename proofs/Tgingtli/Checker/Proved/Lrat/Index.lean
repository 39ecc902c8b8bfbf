import Tgingtli.Checker.Proved.Lrat.Propagate

/-!
# Which clauses hold a literal

Only a RAT step asks this, so the index is made when one comes. Deleting a clause leaves its id
in the index. To keep memory in bounds, an index is dropped after a number of additions.
-/
namespace Tgingtli.Checker.Lrat

/-- For each literal, the ids of the live clauses that hold it, and perhaps others. -/
abbrev Index := Std.HashMap Nat (List Nat)

namespace Index

/-- Lists the id under each literal of its clause. -/
def note (index : Index) (id : Nat) (clause : Clause) : Index :=
  clause.foldl (fun index literal => index.insert literal (id :: index.getD literal [])) index

/-- The index of these clauses. -/
def of (live : Live) : Index := live.ids.foldl (fun index id => index.note id (live.clause id)) ∅

/-- Leaves under the literal only the ids of the clauses that do hold it. -/
def prune (index : Index) (live : Live) (literal : Nat) : Index :=
  index.insert literal ((index.getD literal []).filter fun id => (live.find id).any (literal ∈ ·))

/-- No live clause is missing. -/
def Covers (index : Index) (live : Live) : Prop :=
  ∀ (id : Nat) clause, live.find id = some clause → ∀ literal ∈ clause, id ∈ index.getD literal []

variable {index : Index} {live : Live} {id other literal : Nat} {clause : Clause}

theorem mem_note (h : other ∈ index.getD literal [] ∨ other = id ∧ literal ∈ clause) :
    other ∈ (index.note id clause).getD literal [] := by
  obtain ⟨literals⟩ := clause
  simp only [note, List.foldl_toArray', List.mem_toArray] at *
  induction literals generalizing index with
  | nil => simpa using h
  | cons first rest next => exact next (by grind)

theorem covers_of (live : Live) : (of live).Covers live := by
  intro id clause found literal member
  have member : literal ∈ live.clause id := by simpa [Live.clause_eq, found] using member
  have : id ∈ (∅ : Index).getD literal [] ∨ id ∈ live.ids := .inr (Live.mem_ids found)
  unfold of
  generalize (∅ : Index) = index, live.ids = ids at this
  induction ids generalizing index with
  | nil => simpa using this
  | cons first rest next =>
    have := @mem_note index first id literal (live.clause first)
    exact next _ (by grind)

theorem Covers.note (covers : index.Covers live) :
    (index.note id clause).Covers (live.insert id clause) :=
  fun other held found literal member => mem_note (by have := covers other held; grind)

theorem Covers.prune (covers : index.Covers live) : (index.prune live literal).Covers live := by
  intro id clause found other member
  have := covers id clause found other member
  simp only [Index.prune, Std.HashMap.getD_insert]
  split <;> simp_all

end Index
end Tgingtli.Checker.Lrat
