import Tgingtli.Checker.Proved.Paths.Runs

/-! A layout sends a packet from stop to stop. The stops alone tell whether it meets the goal. -/
namespace Tgingtli.Checker

/-- The packet that has left a cell by a way. -/
def leaving (color : Nat) (cell : Cell) (way : Direction) : Packet := ⟨color, cell.next way, way⟩

theorem step_eq_leaving (p : Packet) (layout : Layout) :
    p.step layout = leaving p.color p.cell (p.step layout).heading := rfl

/-- The goal allows this end. -/
def Stop.allowed (goal : Goal) : Stop → Bool
  | .delivered => true
  | .loop => goal = .damageFree
  | _ => false

namespace Prepared
variable (puzzle : Prepared) (layout : Layout)

/-- The stop after this one. An end stays. -/
def next : Stop → Stop
  | .at p => puzzle.run (p.step layout)
  | ended => ended

/-- The stop that comes so many later. -/
def orbit (stop : Stop) : Nat → Stop
  | 0 => stop
  | n + 1 => puzzle.next layout (orbit stop n)

/-- The second stop is the first, or a later one. -/
def Leads (stop later : Stop) : Prop := ∃ n, puzzle.orbit layout stop n = later

/-- One of the packets makes this stop. -/
def Comes (packets : List Packet) (stop : Stop) : Prop :=
  ∃ p ∈ packets, puzzle.Leads layout (puzzle.run p) stop

/-- From this stop on, a packet does what the goal demands. -/
def Fine (stop : Stop) : Prop :=
  match puzzle.goal with
  | .perfect => puzzle.Leads layout stop .delivered
  | .damageFree => ¬ puzzle.Leads layout stop .wrongSink ∧ ¬ puzzle.Leads layout stop .offBoard

variable {puzzle layout} {s t u ended : Stop} {p q : Packet} {packets : List Packet} {m n : Nat}

theorem orbit_add :
    puzzle.orbit layout s (m + n) = puzzle.orbit layout (puzzle.orbit layout s m) n := by
  induction n with
  | zero => rfl
  | succ n ih => exact congrArg (puzzle.next layout) ih

theorem orbit_end (over : ended.packet? = none) : puzzle.orbit layout ended n = ended := by
  induction n with
  | zero => rfl
  | succ n ih => rw [orbit, ih]; cases ended <;> first | rfl | cases over

theorem Leads.refl : puzzle.Leads layout s s := ⟨0, rfl⟩

theorem leads_next : puzzle.Leads layout (.at p) (puzzle.run (p.step layout)) := ⟨1, rfl⟩

theorem Leads.trans : puzzle.Leads layout s t → puzzle.Leads layout t u → puzzle.Leads layout s u
  | ⟨m, first⟩, ⟨n, second⟩ => ⟨m + n, by rw [orbit_add, first, second]⟩

theorem leads_step (kept : puzzle.KeptBy layout) (free : puzzle.board.Free p.cell) :
    puzzle.Leads layout (puzzle.run p) (puzzle.run (p.step layout)) := by
  rcases run_step kept free with eq | eq <;> rw [eq]
  · exact leads_next
  · exact .refl

/-- What holds of a stop, and passes from each stop to the next, holds of all later ones. -/
theorem Leads.induct {P : Stop → Prop} (leads : puzzle.Leads layout s t) (first : P s)
    (step : ∀ p, puzzle.Leads layout s (.at p) → P (.at p) → P (puzzle.run (p.step layout))) :
    P t := by
  obtain ⟨n, rfl⟩ := leads
  induction n with
  | zero => exact first
  | succ n ih =>
    rw [orbit]
    cases eq : puzzle.orbit layout s n <;> rw [eq] at ih
    case «at» p => exact step p ⟨n, eq⟩ ih
    all_goals exact ih

/-- Stops on one path have the same end. -/
theorem Leads.same_end (leads : puzzle.Leads layout s t) (over : ended.packet? = none) :
    puzzle.Leads layout s ended ↔ puzzle.Leads layout t ended := by
  refine ⟨fun ⟨n, ends⟩ => ⟨n, ?_⟩, leads.trans⟩
  obtain ⟨m, rfl⟩ := leads
  rw [← orbit_add, Nat.add_comm, orbit_add, ends, orbit_end over]

theorem Leads.fine (leads : puzzle.Leads layout s t) :
    puzzle.Fine layout s ↔ puzzle.Fine layout t := by
  simp only [Fine, leads.same_end (ended := .delivered) rfl, leads.same_end (ended := .offBoard) rfl,
    leads.same_end (ended := .wrongSink) rfl]

theorem fine_end (over : ended.packet? = none) :
    puzzle.Fine layout ended ↔ ended.allowed puzzle.goal := by
  simp only [Fine, Leads, orbit_end over]
  cases puzzle.goal <;> cases ended <;> first | (cases over; done) | simp [Stop.allowed]

/-- A packet that comes back to a stop is in a loop. -/
theorem fine_cycle (back : puzzle.Leads layout (puzzle.run (p.step layout)) (.at p)) :
    puzzle.Fine layout (.at p) ↔ puzzle.goal = .damageFree := by
  obtain ⟨m, back⟩ := back
  have again (n) : puzzle.orbit layout (.at p) (n * (1 + m)) = .at p := by
    induction n with
    | zero => simp [orbit]
    | succ n ih => rw [Nat.succ_mul, orbit_add, ih, orbit_add]; exact back
  have never {ended : Stop} (over : ended.packet? = none) : ¬ puzzle.Leads layout (.at p) ended := by
    rintro ⟨n, ends⟩
    have := again n
    rw [Nat.mul_add, Nat.mul_one, orbit_add, ends, orbit_end over] at this
    cases this ▸ over
  unfold Fine
  cases puzzle.goal <;>
    simp [never (ended := .delivered) rfl, never (ended := .offBoard) rfl,
      never (ended := .wrongSink) rfl]

/-- What holds where a packet ends, and passes from each move to the one before, holds at first. -/
private theorem backwards {P : Packet → Prop} (kept : puzzle.KeptBy layout)
    (leads : puzzle.Leads layout (puzzle.run p) ended) (over : ended.packet? = none)
    (real : ended ≠ .loop) (last : ∀ q, puzzle.halt q = ended → P q)
    (earlier : ∀ q, puzzle.board.Free q.cell → P (q.step layout) → P q) : P p := by
  have run {p} (ends : puzzle.run p ≠ .loop) (h : ∀ q, puzzle.halt q = puzzle.run p → P q) : P p :=
    have ⟨q, eq, link⟩ := run_path kept ends
    link (fun r _ => P r) (h q eq.symm) earlier
  obtain ⟨n, ends⟩ := leads
  induction n generalizing p with
  | zero => cases ends; exact run real last
  | succ n ih =>
    cases stop : (puzzle.run p).packet? with
    | none => exact ih (by rwa [orbit_end stop] at ends ⊢)
    | some q =>
      rw [Stop.packet?_eq_some] at stop
      rw [Nat.add_comm, orbit_add, stop] at ends
      refine run (by simp [stop]) fun r eq => ?_
      obtain ⟨rfl, free⟩ := halt_eq_at.1 (eq.trans stop)
      exact earlier _ free (ih ends)

theorem allows_iff (kept : puzzle.KeptBy layout) :
    puzzle.goal.Allows puzzle.board layout p ↔ puzzle.Fine layout (puzzle.run p) := by
  unfold Fine
  cases puzzle.goal with
  | perfect =>
    refine ⟨fun (delivered : Delivered ..) => ?_, fun leads =>
      backwards (P := Delivered puzzle.board layout) kept leads rfl nofun
        (fun q h => .arrives (by grind [halt, Arrived])) fun _ => .moves⟩
    induction delivered with
    | @arrives p home =>
      have ended : ¬ puzzle.board.Free p.cell := (·.2 (List.mem_of_getElem? home))
      exact ⟨0, by simp [orbit, run_of_not_free ended, halt, ended, Arrived, home]⟩
    | moves free _ ih => exact (leads_step kept free).trans ih
  | damageFree =>
    refine ⟨fun harmless => ?_, fun fine (damages : Damages ..) => ?_⟩
    · constructor <;> exact fun leads => harmless <|
        backwards (P := Damages puzzle.board layout) kept leads rfl nofun
          (fun q h => .strays (by grind [halt]) (by grind [halt, Arrived])) fun _ => .moves
    induction damages with
    | @strays p ended away =>
      simp only [run_of_not_free ended, halt, if_neg ended, if_neg (c := Arrived ..) away] at fine
      split at fine
      · exact fine.1 .refl
      · exact fine.2 .refl
    | moves free _ ih =>
      exact ih ⟨mt (leads_step kept free).trans fine.1, mt (leads_step kept free).trans fine.2⟩

theorem solvedBy_iff : puzzle.SolvedBy layout ↔
    puzzle.KeptBy layout ∧ ∀ p ∈ puzzle.packets, puzzle.Fine layout (puzzle.run p) :=
  and_congr_right fun kept => by simp only [puzzle.mem_packets, allows_iff kept]

theorem Comes.first (mem : p ∈ packets) : puzzle.Comes layout packets (puzzle.run p) :=
  ⟨p, mem, .refl⟩

theorem Comes.leads : puzzle.Comes layout packets s → puzzle.Leads layout s t →
    puzzle.Comes layout packets t
  | ⟨p, mem, first⟩, second => ⟨p, mem, first.trans second⟩

theorem Comes.mono {more : List Packet} (subset : packets ⊆ more) :
    puzzle.Comes layout packets s → puzzle.Comes layout more s
  | ⟨p, mem, leads⟩ => ⟨p, subset mem, leads⟩

theorem Comes.induct {P : Stop → Prop} (comes : puzzle.Comes layout packets s)
    (first : ∀ p ∈ packets, P (puzzle.run p))
    (step : ∀ p, puzzle.Comes layout packets (.at p) → P (.at p) → P (puzzle.run (p.step layout))) :
    P s :=
  have ⟨p, mem, leads⟩ := comes
  leads.induct (first p mem) fun q leads => step q ⟨p, mem, leads⟩

theorem Comes.fine (solved : puzzle.SolvedBy layout) :
    puzzle.Comes layout puzzle.packets s → puzzle.Fine layout s
  | ⟨p, mem, leads⟩ => leads.fine.1 ((solvedBy_iff.1 solved).2 p mem)

/-- A packet stops on vacant cells only, and keeps its color. -/
theorem Comes.vacant (comes : puzzle.Comes layout packets (.at q)) : puzzle.Vacant q.cell ∧
    ∃ p ∈ packets, p.color = q.color ∧ puzzle.Leads layout (puzzle.run p) (.at q) := by
  obtain ⟨p, mem, leads⟩ := comes
  have := leads.induct (P := fun s => ∀ q, s = .at q → puzzle.Vacant q.cell ∧ q.color = p.color)
    (fun _ => vacant_of_run)
    (fun r _ ih q eq => ⟨(vacant_of_run eq).1, (vacant_of_run eq).2.trans (ih r rfl).2⟩) q rfl
  exact ⟨this.1, p, mem, this.2.symm, leads⟩

end Prepared
end Tgingtli.Checker
