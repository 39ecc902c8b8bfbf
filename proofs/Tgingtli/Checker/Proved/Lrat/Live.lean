import Std.Data.HashMap
import Tgingtli.Checker.Proved.Lrat.Marks

/-!
# The clauses that are not yet deleted

Solvers number their clauses in order, and soon delete most of them. So a clause goes into the slot
of an array that its id names, which is quicker than a hash table. Only if that slot is taken does
it go into a table. Either way, memory does not grow with the ids.
-/
namespace Tgingtli.Checker.Lrat

/-- The number of slots. -/
abbrev slots := 262144

/-- The slot of an id. -/
@[inline] def slot (id : Nat) : Fin slots := ⟨id % 262144, Nat.mod_lt _ (by decide)⟩

/-- A clause that is always true. Inlined, it would be allocated at each use. -/
@[noinline] def tautology : Clause := #[0, 1]

/-- The live clauses, by id. -/
structure Live where
  /-- One more than the id of each slot's clause, or 0 if the slot is free. -/
  owners : Vector Nat slots := .replicate slots 0
  clauses : Vector Clause slots := .replicate slots tautology
  others : Std.HashMap Nat Clause := ∅

namespace Live

/-- The clause with this id. -/
def find (live : @& Live) (id : Nat) : Option Clause :=
  if live.owners[slot id] = id + 1 then some live.clauses[slot id] else live.others[id]?

/-- The same, but an id that is not in use gives a clause that is of no use as a hint. -/
@[inline] def clause (live : Live) (id : Nat) : Clause :=
  if live.owners[slot id] = id + 1 then live.clauses[slot id] else live.others.getD id tautology

/-- Gives the id to this clause. -/
def insert : Live → Nat → Clause → Live
  | ⟨owners, clauses, others⟩, id, clause =>
    if owners[slot id] = 0 ∨ owners[slot id] = id + 1 then
      ⟨owners.set (slot id) (id + 1), clauses.set (slot id) clause, others⟩
    else ⟨owners, clauses, others.insert id clause⟩

/-- Frees the id. -/
def erase : Live → Nat → Live
  | ⟨owners, clauses, others⟩, id =>
    if owners[slot id] = id + 1 then
      ⟨owners.set (slot id) 0, clauses.set (slot id) tautology, others.erase id⟩
    else ⟨owners, clauses, others.erase id⟩

/-- The ids that are in use. -/
def ids (live : Live) : List Nat :=
  ((live.owners.toArray.filter (· ≠ 0)).map (· - 1)).toList ++ live.others.keys

variable {live : Live} {id other : Nat} {held : Clause}

theorem clause_eq : live.clause id = (live.find id).getD tautology := by
  unfold clause find
  split <;> simp [Std.HashMap.getD_eq_getD_getElem?]

@[simp] theorem find_empty : find {} id = none := by
  simp [find]

@[grind =] theorem find_insert :
    (live.insert id held).find other = if id = other then some held else live.find other := by
  obtain ⟨owners, clauses, others⟩ := live
  simp only [insert]
  split <;> simp only [find, slot, Fin.getElem_fin] at * <;> grind

@[grind =] theorem find_erase :
    (live.erase id).find other = if id = other then none else live.find other := by
  obtain ⟨owners, clauses, others⟩ := live
  simp only [erase]
  split <;> simp only [find, slot, Fin.getElem_fin] at * <;> grind

theorem mem_ids (found : live.find id = some held) : id ∈ live.ids := by
  simp only [ids, List.mem_append, Array.mem_toList_iff, Array.mem_map, Array.mem_filter]
  unfold find at found
  split at found
  next owns => exact .inl ⟨id + 1, ⟨owns ▸ by simp, by simp⟩, rfl⟩
  next => exact .inr (by grind)

end Live
end Tgingtli.Checker.Lrat
