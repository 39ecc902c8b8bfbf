import Std.Data.HashMap
import Std.Tactic.BVDecide.LRAT.Actions
import Tgingtli.Checker.Untrusted.Steps

/-!
Rewrites an LRAT proof for the verified checker of Lean's standard library. No trust is placed in
this file: a fault in it can only lose a proof.

That checker wants clauses numbered without gaps, no tautology among the lemmas or hints, no
variable beyond the formula's, and every RAT candidate listed in order. It also assumes the unit
clauses unasked, and names no failing step. So the proof is replayed here by the format's own rules.
-/
namespace Tgingtli.Checker.Tidy
open Std.Tactic.BVDecide.LRAT (IntAction)

/-- `2v` stands for the variable `v`, and `2v + 1` for its negation. -/
abbrev Literal := Nat

@[inline] def Literal.negated (l : Literal) : Literal := l ^^^ 1

/-- The standard library writes its variable `v` as `v + 1` in a proof. -/
def Literal.written (l : Literal) : Int :=
  let v : Int := (l / 2 + 1 : Nat)
  if l % 2 = 0 then v else -v

structure Clause where
  /-- Each of them once. -/
  literals : Array Literal
  /-- Its number in the tidy proof. A tautology has none. -/
  number : Option Nat

/-- A partial assignment. -/
structure Trail where
  /-- For each literal, 1 if it is false. -/
  flags : ByteArray
  /-- The false literals, oldest first. -/
  falsified : Array Literal := #[]

namespace Trail

@[inline] def isFalse (trail : Trail) (l : Literal) : Bool := trail.flags.get! l = 1

def falsify (trail : Trail) (l : Literal) : Trail :=
  if trail.isFalse l then trail else ⟨trail.flags.set! l 1, trail.falsified.push l⟩

/-- Keeps only the oldest `size` literals. -/
def undo (trail : Trail) (size : Nat) : Trail :=
  ⟨trail.falsified.foldl (·.set! · 0) trail.flags size, trail.falsified.shrink size⟩

def satisfies (trail : Trail) (literals : Array Literal) : Bool :=
  literals.any fun l => trail.isFalse l.negated

end Trail

/-- Unit propagation, from `hints[i]` up to the next negative hint: each clause must force one
literal, until one is false altogether. Gives the hints that served, and whether that happened. -/
partial def propagate (live : @& Std.HashMap Nat Clause) (hints : @& Array Int) (i : Nat)
    (trail : Trail) (used : Array Nat) : Except String (Trail × Array Nat × Bool) := do
  let hint := hints[i]?.getD 0
  if hint ≤ 0 then return (trail, used, false)
  let some ⟨literals, number⟩ := live[hint.toNat]? | throw s!"the hint {hint} is no live clause"
  let used := if let some number := number then used.push number else used
  let first := literals.findIdx (!trail.isFalse ·)
  let some forced := literals[first]? | return (trail, used, true)
  unless literals.all trail.isFalse (first + 1) do throw s!"the hint {hint} is not a unit clause"
  propagate live hints (i + 1) (trail.falsify forced.negated) used

/-- Every resolvent on `pivot` must follow by unit propagation. The hints for the resolvent with
clause `k` come after the hint `-k`. -/
def resolvents (live : Std.HashMap Nat Clause) (pivot : Literal) (hints : Array Int)
    (trail : Trail) : Except String (Trail × Array (Nat × Array Nat)) := do
  let starts : Std.HashMap Nat Nat := hints.zipIdx.foldl (init := {}) fun starts (hint, i) =>
    if hint < 0 then starts.insert hint.natAbs (i + 1) else starts
  let size := trail.falsified.size
  let mut (trail, groups) := (trail, #[])
  for (id, clause) in live do
    unless clause.literals.contains pivot.negated do continue
    let rest := clause.literals.erase pivot.negated
    let mut used := #[]
    unless trail.satisfies rest do
      let start := starts.getD id hints.size
      let (after, served, conflict) ← propagate live hints start (rest.foldl .falsify trail) #[]
      unless conflict do throw s!"its hints lead to no conflict, nor is it RAT against clause {id}"
      (trail, used) := (after.undo size, served)
    if let some number := clause.number then groups := groups.push (number, used)
  return (trail, groups.qsort (·.1 < ·.1))

structure State where
  /-- By the proof's own ids. -/
  live : Std.HashMap Nat Clause := {}
  /-- The numbers of the unit clauses that the standard library assumes. -/
  units : Std.HashMap Literal Nat := {}
  /-- The formula's highest variable. Those beyond it are renamed to follow it without gaps. -/
  highest : Nat
  renamed : Std.HashMap Nat Nat := {}
  /-- Empty between steps. -/
  trail : Trail
  /-- The next number in the tidy proof. -/
  next : Nat := 1
  actions : Array IntAction := #[]
  refuted : Bool := false

namespace State

/-- Makes a literal of the proof false. -/
def assume (state : State) (literal : Int) : State :=
  let (v, sign) := (literal.natAbs, if literal < 0 then 1 else 0)
  if let some v := if v ≤ state.highest then some v else state.renamed[v]? then
    { state with trail := state.trail.falsify (2 * v + sign) }
  else
    let fresh := state.highest + 1 + state.renamed.size
    let trail := { state.trail with flags := (state.trail.flags.push 0).push 0 }
    let renamed := state.renamed.insert v fresh
    { state with renamed, trail := trail.falsify (2 * fresh + sign) }

/-- Keeps a clause, and ends the step. -/
def store (state : State) (id : Nat) (clause : Clause) : State :=
  let units := match clause with
    | ⟨#[l], some number⟩ => state.units.insert l number
    | _ => state.units
  { state with live := state.live.insert id clause, units, trail := state.trail.undo 0 }

/-- Takes the next clause of the formula. -/
def given (state : State) (literals : List Int) : State :=
  let state := literals.foldl assume state
  let (id, literals) := (state.next, state.trail.falsified.extract)
  let state := state.store id ⟨literals, if state.trail.satisfies literals then none else id⟩
  if literals.isEmpty then
    { state with next := id + 1, refuted := true, actions := #[.addEmpty 0 #[id]] }
  else { state with next := id + 1 }

def add (state : State) (id : Nat) (literals hints : Array Int) : Except String State := do
  if id ∈ state.live then throw "its id is in use"
  let state := literals.foldl assume state
  let literals := state.trail.falsified.extract
  if state.trail.satisfies literals then return state.store id ⟨literals, none⟩
  let ⟨live, units, highest, renamed, trail, next, actions, _⟩ := state
  let written := literals.map Literal.written
  let (trail, used, conflict) ← propagate live hints 0 trail (.emptyWithCapacity hints.size)
  let (trail, action) : Trail × IntAction ← match literals[0]?, conflict with
    | none, false => throw "its hints lead to no conflict"
    | none, true => pure (trail, .addEmpty next used)
    | some _, true => pure (trail, .addRup next written used)
    | some pivot, false =>
      let (trail, groups) ← resolvents live pivot hints trail
      -- The standard library refuses a RAT step that its unit clauses make needless.
      match trail.falsified.findSome? (units[·]?) with
      | some unit => pure (trail, .addRup next written (used.push unit))
      | none => pure (trail, .addRat next written (pivot / 2 + 1, pivot % 2 = 0) used groups)
  return store ⟨live, units, highest, renamed, trail, next + 1, actions.push action,
    literals.isEmpty⟩ id ⟨literals, next⟩

def delete (state : State) (ids : Array Int) : State := Id.run do
  let mut (state, numbers) := (state, #[])
  for id in ids do
    let some clause := state.live[id.toNat]? | continue
    state := { state with live := state.live.erase id.toNat }
    if let #[l] := clause.literals then state := { state with units := state.units.erase l }
    if let some number := clause.number then numbers := numbers.push number
  return { state with actions := state.actions.push (.del numbers) }

end State

/-- The tidy proof and its highest variable. It is for the formula with one more clause, a
tautology in that variable. -/
def tidy (clauses : List (List Int)) (proof : ByteArray) : Result (Array IntAction × Nat) := do
  let highest := clauses.foldl (List.foldl fun v literal => max v literal.natAbs) 0
  let flags := (2 * highest + 2).repeat (·.push 0) ByteArray.empty
  let state := clauses.foldl State.given { highest, trail := { flags } }
  let state ← Step.fold proof { state with next := state.next + 1 } fun state step =>
    if state.refuted then pure state else match step with
    | .delete ids => pure (state.delete ids)
    | .add id literals hints => (state.add id literals hints).mapError fun reason =>
      .rejected s!"clause {id} of the proof does not follow: {reason}"
  require state.refuted "the proof never derives the empty clause"
  return (state.actions, highest + state.renamed.size)

end Tgingtli.Checker.Tidy
