import Tgingtli.Checker.Proved.Paths.Stops

/-! The paths of a layout, as a list of the moves that its packets make on vacant cells. -/
namespace Tgingtli.Checker

/-- A packet on a vacant cell, and the way by which it leaves. -/
abbrev Move := Packet × Direction

/-- In the layout, a packet that was there would make each of the moves. -/
def Obeys (layout : Layout) (moves : List Move) : Prop :=
  ∀ move ∈ moves, (move.1.step layout).heading = move.2
deriving Decidable

namespace Prepared
variable (puzzle : Prepared) (layout : Layout)

private def onward (colors : List Nat) (p : Packet) : List Packet :=
  if p.color ∈ colors ∧ puzzle.board.Free p.cell then (puzzle.run (p.step layout)).packet?.toList
  else []

private theorem finite_onward (colors : List Nat) : Finite (puzzle.onward layout colors) :=
  ⟨packetsOn puzzle.board.freeCells colors, fun p moves => by
    have : p.color ∈ colors ∧ puzzle.board.Free p.cell := by grind [onward]
    exact mem_packetsOn (Board.mem_freeCells.2 this.2) this.1⟩

/-- The moves that the packets make. -/
def moves : List Move :=
  let colors := puzzle.colors
  let starts := puzzle.packets.filterMap fun p => (puzzle.run p).packet?
  (explore (puzzle.onward layout colors) (puzzle.finite_onward ..) starts).toList.map fun p =>
    (p, (p.step layout).heading)

variable {puzzle layout} {other : Layout}

theorem mem_moves {p : Packet} {way : Direction} : (p, way) ∈ puzzle.moves layout ↔
    puzzle.Comes layout puzzle.packets (.at p) ∧ (p.step layout).heading = way := by
  suffices Reached (puzzle.onward layout puzzle.colors)
      (puzzle.packets.filterMap fun p => (puzzle.run p).packet?) p ↔
      puzzle.Comes layout puzzle.packets (.at p) by
    simp only [moves, List.mem_map, Std.HashSet.mem_toList, mem_explore, ← this, Prod.mk.injEq]
    exact ⟨fun ⟨_, h, eq, way⟩ => eq ▸ ⟨h, way⟩, fun h => ⟨p, h.1, rfl, h.2⟩⟩
  constructor
  · intro reached
    induction reached with
    | start mem =>
      obtain ⟨q, mem, eq⟩ := List.mem_filterMap.1 mem
      exact Stop.packet?_eq_some.1 eq ▸ .first mem
    | next _ mem ih =>
      simp only [onward, List.mem_ite_nil_right, Option.mem_toList, Stop.packet?_eq_some] at mem
      exact mem.2 ▸ ih.leads leads_next
  · refine fun comes => comes.induct (P := fun s => ∀ p, s = .at p → Reached _ _ p)
      (fun q mem p eq => .start (List.mem_filterMap.2 ⟨q, mem, by simp [eq]⟩))
      (fun q comes ih p eq => (ih q rfl).next ?_) p rfl
    obtain ⟨vacant, r, mem, color, _⟩ := comes.vacant
    have : q.color ∈ puzzle.colors := mem_once.2 (List.mem_map.2 ⟨r, mem, color⟩)
    simp [onward, this, vacant.1, eq]

private theorem path_first {board : Board} {p : Packet} (free : board.Free p.cell) (n : Nat) :
    board.path layout p (n + 1) = board.path layout (p.step layout) n := by
  induction n with
  | zero => simp [Board.path, free]
  | succ n ih => rw [Board.path, ih, Board.path]

private theorem path_add {board : Board} {p : Packet} (m n : Nat) :
    board.path layout p (m + n) = board.path layout (board.path layout p m) n := by
  induction n with
  | zero => rfl
  | succ n ih => rw [← Nat.add_assoc, Board.path, ih, Board.path]

/-- Each stop lies on a path. -/
private theorem Comes.path (kept : puzzle.KeptBy layout) {q : Packet}
    (comes : puzzle.Comes layout puzzle.packets (.at q)) :
    ∃ p ∈ puzzle.packets, ∃ n, puzzle.board.path layout p n = q := by
  have run {p q} (stops : puzzle.run p = .at q) : ∃ n, puzzle.board.path layout p n = q := by
    obtain ⟨r, eq, link⟩ := run_path (p := p) kept (by simp [stops])
    obtain ⟨rfl, _⟩ := halt_eq_at.1 (eq ▸ stops)
    exact link (fun p q => ∃ n, puzzle.board.path layout p n = q) ⟨0, rfl⟩
      fun _ free ⟨n, h⟩ => ⟨n + 1, (path_first free n).trans h⟩
  refine comes.induct
    (P := fun s => ∀ q, s = .at q → ∃ p ∈ puzzle.packets, ∃ n, puzzle.board.path layout p n = q)
    (fun p mem q eq => ⟨p, mem, run eq⟩) (fun r comes ih q eq => ?_) q rfl
  obtain ⟨p, mem, m, before⟩ := ih r rfl
  obtain ⟨n, after⟩ := run eq
  exact ⟨p, mem, m + (n + 1), by rw [path_add, before, path_first comes.vacant.1.1, after]⟩

/-- Two layouts have the same paths just if one has the moves of the other. -/
theorem samePaths_iff (kept : puzzle.KeptBy layout) (kept' : puzzle.KeptBy other) :
    puzzle.SamePaths layout other ↔ Obeys other (puzzle.moves layout) := by
  constructor
  · rintro same ⟨q, way⟩ mem
    obtain ⟨comes, rfl⟩ := mem_moves.1 mem
    obtain ⟨p, mem, n, eq⟩ := comes.path kept
    have same := same p (puzzle.mem_packets.1 mem)
    have later := congrFun same (n + 1)
    simp only [Board.path, ← congrFun same n, eq, if_pos comes.vacant.1.1] at later
    exact congrArg (·.heading) later.symm
  · intro obeys p sent
    funext n
    suffices puzzle.board.path layout p n = puzzle.board.path other p n ∧
      puzzle.Comes layout puzzle.packets (puzzle.run (puzzle.board.path layout p n)) from this.1
    induction n with
    | zero => exact ⟨rfl, .first (puzzle.mem_packets.2 sent)⟩
    | succ n ih =>
      obtain ⟨same, comes⟩ := ih
      simp only [Board.path, ← same]
      generalize puzzle.board.path layout p n = q at comes
      split
      next free =>
        refine ⟨?_, comes.leads (leads_step kept free)⟩
        by_cases vacant : puzzle.down q.cell = none
        · rw [run_of_vacant ⟨free, vacant⟩] at comes
          exact congrArg (leaving q.color q.cell) (obeys (q, _) (mem_moves.2 ⟨comes, rfl⟩)).symm
        · rw [step_eq kept vacant, step_eq kept' vacant]
      next => exact ⟨rfl, comes⟩

end Prepared
end Tgingtli.Checker
