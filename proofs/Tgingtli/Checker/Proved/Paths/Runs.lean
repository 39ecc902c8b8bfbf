import Tgingtli.Checker.Proved.Paths.Prepared

/-! From one vacant cell to the next, the placed arrows force a packet's run. -/
namespace Tgingtli.Checker

/-- Where a run stops: at a vacant cell, or in one of the four ends of a packet. -/
inductive Stop
  | at (packet : Packet) | delivered | wrongSink | offBoard | loop
  deriving DecidableEq, Hashable

/-- The packet, if it has not ended. -/
def Stop.packet? : Stop → Option Packet
  | .at packet => some packet
  | _ => none

@[simp] theorem Stop.packet?_eq_some {stop : Stop} {p : Packet} :
    stop.packet? = some p ↔ stop = .at p := by
  cases stop <;> simp [packet?]

/-- The packets of these colors on the cells. -/
def packetsOn (cells : List Cell) (colors : List Nat) : List Packet :=
  cells.flatMap fun cell => colors.flatMap fun color => Direction.all.map (⟨color, cell, ·⟩)

theorem mem_packetsOn {cells : List Cell} {colors : List Nat} {p : Packet} (cell : p.cell ∈ cells)
    (color : p.color ∈ colors) : p ∈ packetsOn cells colors := by
  simp only [packetsOn, List.mem_flatMap, List.mem_map]
  exact ⟨_, cell, _, color, p.heading, Direction.mem_all _, rfl⟩

namespace Prepared
variable (puzzle : Prepared)

/-- The packet is on a placed arrow. -/
private def Forced (p : Packet) : Prop := puzzle.board.Free p.cell ∧ puzzle.down p.cell ≠ none
deriving Decidable

/-- The stop of a packet that is on no placed arrow. -/
def halt (p : Packet) : Stop :=
  if puzzle.board.Free p.cell then .at p
  else if Arrived puzzle.board p then .delivered
  else if p.cell ∈ puzzle.board.sinks then .wrongSink else .offBoard

private def forced (color : Nat) (p : Packet) : List Packet :=
  if p.color = color ∧ puzzle.Forced p then [p.step puzzle.down] else []

private theorem finite_forced (color : Nat) : Finite (puzzle.forced color) :=
  ⟨packetsOn puzzle.board.freeCells [color], fun p moves => by
    have : p.color = color ∧ puzzle.Forced p := by grind [forced]
    exact mem_packetsOn (Board.mem_freeCells.2 this.2.1) (by simp [this.1])⟩

/-- Where the packet stops next. It is in a loop if it only ever meets placed arrows. -/
def run (p : Packet) : Stop :=
  if puzzle.Forced p then
    let passed := explore (puzzle.forced p.color) (puzzle.finite_forced _) [p]
    (passed.toList.find? (¬ puzzle.Forced ·)).elim .loop puzzle.halt
  else puzzle.halt p

/-- The first packet is forced to become the second, which is free of the placed arrows. -/
private inductive Halts : Packet → Packet → Prop
  | here {p} : ¬ puzzle.Forced p → Halts p p
  | later {p q} : puzzle.Forced p → Halts (p.step puzzle.down) q → Halts p q

variable {puzzle} {layout : Layout} {p q r : Packet}

private theorem Halts.unique (one : puzzle.Halts p q) (other : puzzle.Halts p r) : q = r := by
  induction one <;> cases other <;> grind

private theorem halts_iff :
    puzzle.Halts p q ↔ Reached (puzzle.forced p.color) [p] q ∧ ¬ puzzle.Forced q := by
  constructor
  · suffices ∀ r, puzzle.Halts r q → r.color = p.color → Reached (puzzle.forced p.color) [p] r →
        Reached (puzzle.forced p.color) [p] q ∧ ¬ puzzle.Forced q from
      (this p · rfl (.start (by simp)))
    intro r halts color reached
    induction halts with
    | here free => exact ⟨reached, free⟩
    | later on _ ih => exact ih color (reached.next (by simp [forced, color, on]))
  · suffices ∀ r, Reached (puzzle.forced p.color) [p] r → puzzle.Halts r q → puzzle.Halts p q from
      fun h => this q h.1 (.here h.2)
    intro r reached halts
    induction reached with
    | start mem => exact List.mem_singleton.1 mem ▸ halts
    | next _ mem ih =>
      simp only [forced, List.mem_ite_nil_right, List.mem_singleton] at mem
      exact ih (.later mem.1.2 (mem.2 ▸ halts))

private theorem run_spec (puzzle : Prepared) (p : Packet) :
    (∃ q, puzzle.Halts p q ∧ puzzle.run p = puzzle.halt q) ∨
      (∀ q, ¬ puzzle.Halts p q) ∧ puzzle.run p = .loop := by
  unfold run
  split
  · dsimp only
    cases found : List.find? _ _ with
    | none =>
      refine .inr ⟨fun q halts => ?_, rfl⟩
      have ⟨reached, free⟩ := halts_iff.1 halts
      simpa [free] using List.find?_eq_none.1 found q (by simpa using mem_explore.2 reached)
    | some q =>
      refine .inl ⟨q, halts_iff.2 ⟨?_, by simpa using List.find?_some found⟩, rfl⟩
      exact mem_explore.1 (Std.HashSet.mem_toList.1 (List.mem_of_find?_eq_some found))
  next free => exact .inl ⟨p, .here free, rfl⟩

theorem run_of_vacant (vacant : puzzle.Vacant p.cell) : puzzle.run p = .at p := by
  simp [run, Forced, halt, vacant.1, vacant.2]

theorem run_of_not_free (ended : ¬ puzzle.board.Free p.cell) : puzzle.run p = puzzle.halt p := by
  simp [run, Forced, ended]

/-- A step is part of a run, unless it is from a vacant cell. -/
theorem run_step (kept : puzzle.KeptBy layout) (free : puzzle.board.Free p.cell) :
    puzzle.run p = .at p ∨ puzzle.run p = puzzle.run (p.step layout) := by
  by_cases vacant : puzzle.down p.cell = none
  · exact .inl (run_of_vacant ⟨free, vacant⟩)
  have on : puzzle.Forced p := ⟨free, vacant⟩
  have same {q} : puzzle.Halts p q ↔ puzzle.Halts (p.step puzzle.down) q :=
    ⟨fun | .here off => absurd on off | .later _ h => h, .later on⟩
  right
  rw [step_eq kept vacant]
  rcases puzzle.run_spec p with ⟨q, one, eq⟩ | ⟨none, eq⟩ <;>
    rcases puzzle.run_spec (p.step puzzle.down) with ⟨r, other, eq'⟩ | ⟨none', eq'⟩
  · rw [eq, eq', one.unique (same.2 other)]
  · exact absurd (same.1 one) (none' _)
  · exact absurd (same.2 other) (none _)
  · rw [eq, eq']

/-- A run that is no loop ends where some moves of the packet do. -/
theorem run_path (kept : puzzle.KeptBy layout) (ends : puzzle.run p ≠ .loop) :
    ∃ q, puzzle.run p = puzzle.halt q ∧ ∀ Link : Packet → Packet → Prop, Link q q →
      (∀ r, puzzle.board.Free r.cell → Link (r.step layout) q → Link r q) → Link p q := by
  obtain ⟨q, halts, eq⟩ := (puzzle.run_spec p).resolve_right (ends ·.2)
  refine ⟨q, eq, fun Link last earlier => ?_⟩
  clear eq ends
  induction halts with
  | here => exact last
  | later on _ ih => exact earlier _ on.1 (step_eq kept on.2 ▸ ih last earlier)

theorem halt_eq_at : puzzle.halt p = .at q ↔ q = p ∧ puzzle.board.Free p.cell := by
  grind [halt]

theorem vacant_of_run (stops : puzzle.run p = .at q) : puzzle.Vacant q.cell ∧ q.color = p.color := by
  obtain ⟨r, halts, eq⟩ := (puzzle.run_spec p).resolve_right (by simp [stops])
  obtain ⟨rfl, free⟩ := halt_eq_at.1 (eq ▸ stops)
  clear eq stops
  induction halts with
  | here off => exact ⟨⟨free, by simpa [Forced, free] using off⟩, rfl⟩
  | later _ _ ih => exact ih free

end Prepared
end Tgingtli.Checker
