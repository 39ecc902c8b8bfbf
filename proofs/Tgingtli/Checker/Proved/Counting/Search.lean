import Tgingtli.Checker.Proved.Counting.Fillings

/-! Counts by sending the packets in turn, and trying each way on at each vacant cell. -/
namespace Tgingtli.Checker

/-- What a search has counted, and what is left of its budget. -/
structure Counted where
  count : Nat
  fillings : Nat
  budget : Nat

/-- The sum of the searches for each way. -/
@[specialize] private def eachWay (search : Direction → Nat → Option Counted) (budget : Nat) :
    List Direction → Option Counted
  | [] => some ⟨0, 0, budget⟩
  | way :: ways => (search way budget).bind fun first => (eachWay search first.budget ways).map
    fun rest => ⟨first.count + rest.count, first.fillings + rest.fillings, rest.budget⟩

/-- How far the search has got. -/
private structure Progress where
  /-- The moves made so far. -/
  known : List Move
  /-- The stops that the present packet has made. -/
  trail : List Packet
  /-- Where it is now. -/
  stop : Stop
  /-- The packets still to be sent. -/
  rest : List Packet

/-- The packet has ended, closed a loop, or joined an earlier one, and the goal allows that. -/
private def Progress.allowed (now : Progress) (goal : Goal) : Bool :=
  match now.stop with
  | .at p => p ∉ now.trail ∨ goal = .damageFree
  | ended => ended.allowed goal

namespace Prepared
variable (puzzle : Prepared)

/-- A step costs 20 of the budget, and one more for each move made before it. -/
private def search (run : Packet → Stop) (cells : List Cell) (now : Progress) (budget : Nat) :
    (fuel : Nat) → Option Counted
  | 0 => none
  | fuel + 1 =>
    let cost := 20 + now.known.length
    if budget < cost then none
    else match now.stop.packet?.filter fun p => now.known.all (·.1 ≠ p) with
    | some p =>
      eachWay (budget := budget - cost) (fun way budget =>
        let known := (p, way) :: now.known
        if puzzle.options (known.filter (·.1.cell = p.cell)) = [] then some ⟨0, 0, budget⟩
        else search run cells ⟨known, p :: now.trail, run (leaving p.color p.cell way), now.rest⟩
          budget fuel) Direction.all
    | none =>
      if !now.allowed puzzle.goal then some ⟨0, 0, budget - cost⟩
      else match now.rest with
      | p :: rest => search run cells ⟨now.known, [], run p, rest⟩ (budget - cost) fuel
      | [] =>
        let size := puzzle.fillings cells now.known
        if budget < 2 * cost then none else some ⟨min 1 size, size, budget - 2 * cost⟩

/-- Both numbers, unless the search is past the budget. -/
def enumerate (budget : Nat) : Option Counted :=
  let cells := puzzle.cells
  let starts := puzzle.packets ++
    (packetsOn cells puzzle.colors).map fun p => leaving p.color p.cell p.heading
  let runs : Std.HashMap Packet Stop := starts.foldr (fun p runs => runs.insert p (puzzle.run p)) {}
  -- It begins as if a packet had been delivered, and that step is free.
  puzzle.search (fun p => match runs[p]? with | some stop => stop | none => puzzle.run p) cells
    ⟨[], [], .delivered, puzzle.packets⟩ (budget + 20) (budget + 1)

/-- What is true of each layout that has the known moves. -/
private structure Follows (layout : Layout) (now : Progress) : Prop where
  rest : now.rest ⊆ puzzle.packets
  comes : now.stop = .delivered ∨ puzzle.Comes layout puzzle.packets now.stop
  trail : ∀ p ∈ now.trail, puzzle.Leads layout (puzzle.run (p.step layout)) now.stop
  earlier : ∀ move ∈ now.known, move.1 ∈ now.trail ∨ puzzle.Fine layout (.at move.1)
  sent : ∀ p ∈ puzzle.packets, p ∈ now.rest ∨ puzzle.Fine layout (puzzle.run p) ∨
    puzzle.Leads layout (puzzle.run p) now.stop
  firsts : ∀ p ∈ puzzle.packets, ∀ q, puzzle.run p = .at q →
    p ∈ now.rest ∨ now.stop = .at q ∨ q ∈ now.known.map (·.1)
  closed : ∀ move ∈ now.known, ∀ q, puzzle.run (move.1.step layout) = .at q →
    now.stop = .at q ∨ q ∈ now.known.map (·.1)

variable {puzzle} {layout : Layout} {now : Progress} {p : Packet}

private theorem eachWay_sound {search : Direction → Nat → Option Counted} {P : Direction → Layout → Prop}
    (each : ∀ way budget found, search way budget = some found →
      puzzle.Tally (P way) found.count found.fillings)
    (apart : ∀ a b one other, P a one → P b other → puzzle.SamePaths one other → a = b)
    {ways : List Direction} (distinct : ways.Nodup) {budget : Nat} {found : Counted}
    (h : eachWay search budget ways = some found) :
    puzzle.Tally (fun layout => ∃ way ∈ ways, P way layout) found.count found.fillings := by
  induction distinct generalizing budget found with
  | nil => cases h; exact .zero (by simp)
  | cons new _ ih =>
    simp only [eachWay, Option.bind_eq_some_iff, Option.map_eq_some_iff] at h
    obtain ⟨_, first, _, rest, rfl⟩ := h
    exact ((each _ _ _ first).add (ih rest) fun _ _ one ⟨way, mem, other⟩ same =>
      new way mem (apart _ _ _ _ one other same)).congr (by simp)

private theorem Follows.move (h : puzzle.Follows layout now) (stop : now.stop = .at p) :
    puzzle.Follows layout ⟨(p, (p.step layout).heading) :: now.known, p :: now.trail,
      puzzle.run (p.step layout), now.rest⟩ := by
  have on : puzzle.Leads layout now.stop (puzzle.run (p.step layout)) := stop ▸ leads_next
  exact {
    rest := h.rest
    comes := .inr ((h.comes.resolve_left (by simp [stop])).leads on)
    trail := List.forall_mem_cons.2 ⟨.refl, fun q mem => (h.trail q mem).trans on⟩
    earlier := List.forall_mem_cons.2
      ⟨.inl (.head _), fun move mem => (h.earlier move mem).imp_left (.tail _)⟩
    sent := fun q mem => (h.sent q mem).imp_right (·.imp_right (·.trans on))
    firsts := by have := h.firsts; grind
    closed := by have := h.closed; grind }

/-- With no new stop ahead, the present packet's fate is known. -/
private theorem Follows.fine_iff (h : puzzle.Follows layout now)
    (old : ∀ p, now.stop = .at p → p ∈ now.known.map (·.1)) :
    puzzle.Fine layout now.stop ↔ now.allowed puzzle.goal := by
  unfold Progress.allowed
  split
  next p stop =>
    rw [stop, decide_eq_true_eq]
    by_cases loops : p ∈ now.trail
    · simp [fine_cycle (stop ▸ h.trail p loops), loops]
    · obtain ⟨move, mem, rfl⟩ := List.mem_map.1 (old p stop)
      simp [loops, (h.earlier move mem).resolve_left loops]
  next over => exact fine_end (Option.eq_none_iff_forall_ne_some.2 (by simpa using over))

private theorem Follows.send {rest : List Packet} (h : puzzle.Follows layout now)
    (old : ∀ p, now.stop = .at p → p ∈ now.known.map (·.1)) (fine : puzzle.Fine layout now.stop)
    (next : now.rest = p :: rest) : puzzle.Follows layout ⟨now.known, [], puzzle.run p, rest⟩ where
  rest _ mem := h.rest (next ▸ .tail _ mem)
  comes := .inr (.first (h.rest (next ▸ .head _)))
  trail := nofun
  earlier move mem := .inr <| (h.earlier move mem).elim
    (fun mem => (leads_next.trans (h.trail _ mem)).fine.2 fine) id
  sent q mem := by
    obtain mem | done | leads := h.sent q mem
    · obtain rfl | mem := List.mem_cons.1 (next ▸ mem)
      · exact .inr (.inr .refl)
      · exact .inl mem
    · exact .inr (.inl done)
    · exact .inr (.inl (leads.fine.2 fine))
  firsts := by have := h.firsts; grind
  closed := by have := h.closed; grind

private theorem Follows.finish (h : puzzle.Follows layout now) (kept : puzzle.KeptBy layout)
    (obeys : Obeys layout now.known) (old : ∀ p, now.stop = .at p → p ∈ now.known.map (·.1))
    (fine : puzzle.Fine layout now.stop) (last : now.rest = []) :
    puzzle.SolvedBy layout ∧ ∀ other, puzzle.KeptBy other → Obeys other now.known →
      puzzle.SamePaths layout other := by
  refine ⟨solvedBy_iff.2 ⟨kept, fun p mem =>
    ((h.sent p mem).resolve_left (by simp [last])).elim id (·.fine.2 fine)⟩,
    fun other kept' obeys' => (samePaths_iff kept kept').2 fun (p, way) mem => ?_⟩
  obtain ⟨comes, rfl⟩ := mem_moves.1 mem
  obtain ⟨move, known, rfl⟩ := List.mem_map.1 <|
    comes.induct (P := fun stop => ∀ q, stop = .at q → q ∈ now.known.map (·.1))
      (fun p mem q eq => ((h.firsts p mem q eq).resolve_left (by simp [last])).elim (old q) id)
      (fun r _ ih q eq =>
        have ⟨move, mem, same⟩ := List.mem_map.1 (ih r rfl)
        (h.closed move mem q (same ▸ eq)).elim (old q) id) p rfl
  exact (obeys' move known).trans (obeys move known).symm

private theorem search_sound {budget fuel : Nat} {found : Counted}
    (consistent : puzzle.KeptBy puzzle.down)
    (h : puzzle.search puzzle.run puzzle.vacantCells now budget fuel = some found)
    (vacant : ∀ move ∈ now.known, puzzle.Vacant move.1.cell)
    (here : ∀ p, now.stop = .at p → puzzle.Vacant p.cell)
    (follows : ∀ layout, Obeys layout now.known → puzzle.Follows layout now) :
    puzzle.Tally (puzzle.Part now.known) found.count found.fillings := by
  induction fuel generalizing now budget found with
  | zero => cases h
  | succ fuel ih =>
  simp only [search, Option.ite_none_left_eq_some] at h
  replace h := h.2
  split at h
  next p new =>
    have stop := Stop.packet?_eq_some.1 (Option.filter_eq_some_iff.1 new).1
    have cons {layout way} : Obeys layout ((p, way) :: now.known) ↔
        (p.step layout).heading = way ∧ Obeys layout now.known := List.forall_mem_cons
    refine (eachWay_sound (P := fun way => puzzle.Part ((p, way) :: now.known))
      (fun way budget found h => ?_) (fun a b one other first second same => ?_) (by decide) h).congr
      fun layout => by simp [Part, cons]
    · split at h
      next none =>
        cases h
        refine .zero fun layout part => List.not_mem_nil (a := layout p.cell) (none ▸ ?_)
        exact (mem_options (by simp +contextual [-List.filter_cons_of_pos])).2
          ⟨fun _ => FilledBy.color part.1.1 (here p stop), fun _ mem => part.2 _ (List.mem_filter.1 mem).1⟩
      refine (ih h ?_ (fun _ eq => (vacant_of_run eq).1) fun layout obeys => ?_ :)
      · exact List.forall_mem_cons.2 ⟨here p stop, vacant⟩
      obtain ⟨rfl, before⟩ := cons.1 obeys
      exact (follows layout before).move stop
    · have ⟨goes, obeys⟩ := cons.1 first.2
      have comes := stop ▸ (follows one obeys).comes.resolve_left (by simp [stop])
      exact ((samePaths_iff first.1.2.1 second.1.2.1).1 same _ (mem_moves.2 ⟨comes, goes⟩)).symm.trans
        (cons.1 second.2).1
  next seen =>
    have old (p) (stop : now.stop = .at p) : p ∈ now.known.map (·.1) := by
      simpa [stop, Stop.packet?, Option.filter] using seen
    have fine {layout} (obeys) := (follows layout obeys).fine_iff old
    split at h
    next forbidden =>
      cases h
      refine .zero fun layout part => ?_
      have := (fine part.2).1 <| (follows layout part.2).comes.elim
        (· ▸ (fine_end rfl).2 rfl) (·.fine part.1.2)
      simp [this] at forbidden
    next allowed =>
    have fine {layout} (obeys : Obeys layout now.known) := (fine obeys).2 (by simpa using allowed)
    split at h
    next next =>
      exact (ih h vacant (fun _ eq => (vacant_of_run eq).1)
        fun layout obeys => (follows layout obeys).send old (fine obeys) next :)
    next last =>
      cases (Option.ite_none_left_eq_some.1 h).2
      exact tally_part consistent vacant fun layout kept obeys =>
        (follows layout obeys).finish kept obeys old (fine obeys) last

theorem enumerate_sound {budget : Nat} {found : Counted} (consistent : puzzle.KeptBy puzzle.down)
    (h : puzzle.enumerate budget = some found) :
    puzzle.Tally (fun layout => puzzle.FilledBy layout ∧ puzzle.SolvedBy layout)
      found.count found.fillings := by
  have remembered (starts : List Packet) (p : Packet) :
      (match (starts.foldr (fun p runs => runs.insert p (puzzle.run p)) {} : Std.HashMap _ _)[p]? with
        | some stop => stop | none => puzzle.run p) = puzzle.run p := by
    induction starts <;> grind
  simp only [enumerate, remembered, cells_eq] at h
  exact (search_sound consistent h (by simp) (by simp) fun _ _ => by
    constructor <;> simp +contextual).congr (by simp [Part, Obeys])

end Prepared
end Tgingtli.Checker
