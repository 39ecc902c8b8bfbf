import Tgingtli.Checker.Proved.Direct.Arrows

/-! The clauses that move the packets of a flow from stop to stop. -/
namespace Tgingtli.Checker

/-- What a cell does with a flow. Its packets come in by the ways `here` and go by the ways
`leaves`; `meets` says that one finds an arrow of its color. -/
def cellClauses (perfect : Bool) (painted meets : Literal) (arrow here leaves : Direction → Literal) :
    List (List Literal) :=
  [[-meets, painted], -meets :: Direction.all.map here] ++
  Direction.all.flatMap (fun way => [
    [-here way, -painted, meets], [-here way, painted, leaves way],
    [-meets, -arrow way, leaves way], [-leaves way, -painted, arrow way],
    [-leaves way, meets, here way]]) ++
  (if perfect then pairs Direction.all else []).map fun (a, b) => [-here a, -here b, -painted]

namespace Prepared
variable (puzzle : Prepared)

/-- The packets that are followed together, with their color: each alone, so that a loop shows as
a merge, or all of one color if loops are allowed. -/
def flows : List (Nat × List Packet) :=
  if puzzle.goal = .perfect then puzzle.packets.map fun p => (p.color, [p])
  else puzzle.colors.map fun color => (color, puzzle.packets.filter (·.color = color))

/-- A packet of the flow leaves the cell by that way. -/
private def Leaves (color : Nat) (flow : List Packet) (exit : Cell × Direction) (layout : Layout) :=
  ∃ heading, puzzle.Comes layout flow (.at ⟨color, exit.1, heading⟩) ∧
    (Packet.step ⟨color, exit.1, heading⟩ layout).heading = exit.2

private def exits (cells : List Cell) : List (Cell × Direction) :=
  cells.flatMap fun cell => Direction.all.map (cell, ·)

/-- Each stop, with a literal that makes a packet come to it. -/
private def causes (color : Nat) (flow : List Packet) (cells : List Cell)
    (leaves : Cell × Direction → Literal) : List (Stop × Literal) :=
  flow.map (fun p => (puzzle.run p, .yes)) ++
    (exits cells).map fun exit => (puzzle.run (leaving color exit.1 exit.2), leaves exit)

/-- A packet arrives just if something leads there, and leaves as the arrows say. Nothing leads to
a forbidden end. A delivered packet makes no stop twice, and meets no arrow twice. -/
def packetsObeyTheArrows (has : ArrowVariables) (color : Nat) (flow : List Packet) : Build Unit := do
  let perfect : Bool := puzzle.goal = .perfect
  let cells := puzzle.reach color flow
  let leaves ← newVariables (exits cells) (puzzle.Leaves color flow)
  let causes := puzzle.causes color flow cells leaves
  let table := index causes
  let arrives ← tabulate (once (causes.map (·.1))) (-.yes) fun stop =>
    if stop.packet?.isSome then anyOf (table.getD stop []) perfect else do
      addClauses (if stop.allowed puzzle.goal then [] else (table.getD stop []).map ([-·]))
      return -.yes
  addClauses (if perfect then [table.getD .delivered []] else [])
  forEach cells fun cell => do
    let meets ← newVariable fun layout => (∃ way, layout cell = some ⟨color, way⟩) ∧
      ∃ heading, puzzle.Comes layout flow (.at ⟨color, cell, heading⟩)
    addClauses <| cellClauses perfect (has.painted (cell, color)) meets (has.arrow (cell, color))
      (fun way => arrives (.at ⟨color, cell, way⟩)) (fun way => leaves (cell, way))

variable {puzzle} {world : World} {layout : Layout} {color : Nat} {flow : List Packet} {p q r : Packet}

/-- The path of a delivered packet does not run into itself. -/
private theorem no_merge (perfect : puzzle.goal = .perfect) (fine : puzzle.Fine layout (puzzle.run p))
    (one : puzzle.Comes layout [p] (.at q)) : puzzle.run (q.step layout) ≠ puzzle.run p ∧
      (puzzle.Comes layout [p] (.at r) → puzzle.run (q.step layout) = puzzle.run (r.step layout) →
        q = r) := by
  simp only [Comes, List.mem_singleton, exists_eq_left] at one ⊢
  have never {q} (leads : puzzle.Leads layout (puzzle.run p) (.at q)) :=
    mt (fine_cycle · |>.1 (leads.fine.1 fine)) (by simp [perfect])
  have ordered {q r m n} (one : puzzle.orbit layout (puzzle.run p) m = .at q)
      (other : puzzle.orbit layout (puzzle.run p) n = .at r)
      (same : puzzle.run (q.step layout) = puzzle.run (r.step layout)) : ¬ m < n := fun less => by
    obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le (show m + 1 ≤ n from less)
    refine never ⟨_, other⟩ ⟨k, ?_⟩
    rwa [orbit_add, orbit, one, next, same] at other
  refine ⟨fun same => never one (same ▸ one), fun ⟨n, other⟩ same => ?_⟩
  obtain ⟨m, one⟩ := one
  obtain rfl : m = n := by have := ordered one other same; have := ordered other one same.symm; omega
  exact Stop.at.inj (one.symm.trans other)

private theorem cellClauses_sound {perfect : Bool} {painted meets : Literal} {cell : Cell}
    {arrow here leaves : Direction → Literal} {Listed : Prop}
    (listed : ∀ way, world.Holds (here way) → Listed)
    (arrows : ∀ way, world.Holds (arrow way) ↔ Listed ∧ layout cell = some ⟨color, way⟩)
    (paint : world.Holds painted ↔ Listed ∧ ∃ way, layout cell = some ⟨color, way⟩)
    (meet : world.Holds meets ↔
      (∃ way, layout cell = some ⟨color, way⟩) ∧ ∃ way, world.Holds (here way))
    (leave : ∀ way, world.Holds (leaves way) ↔
      ∃ heading, world.Holds (here heading) ∧ (Packet.step ⟨color, cell, heading⟩ layout).heading = way)
    (alone : perfect → ∀ a b, a ≠ b → world.Holds (here a) → world.Holds (here b) →
      ∀ way, layout cell ≠ some ⟨color, way⟩) :
    ∀ clause ∈ cellClauses perfect painted meets arrow here leaves,
      ∃ literal ∈ clause, world.Holds literal := by
  have apart := pairwise_iff_pairs.1 (show Direction.all.Nodup by decide)
  simp only [cellClauses, List.forall_mem_append, List.forall_mem_cons, List.forall_mem_flatMap,
    List.forall_mem_map]
  by_cases own : ∃ way, layout cell = some ⟨color, way⟩
  · obtain ⟨way, own⟩ := own
    simp [Packet.step, own] at arrows paint meet leave alone
    simp [arrows, paint, meet, leave]
    grind
  · have straight (heading) : (Packet.step ⟨color, cell, heading⟩ layout).heading = heading := by
      rcases found : layout cell with _ | ⟨_, _⟩ <;> grind [Packet.step]
    simp [straight, own] at paint meet leave
    simp [paint, meet, leave, Classical.em, Or.comm]

theorem packetsObeyTheArrows_sound {has : ArrowVariables} (solved : puzzle.SolvedBy world.layout)
    (means : has.Mean puzzle.listed world) (mem : (color, flow) ∈ puzzle.flows) :
    world.Ensures (puzzle.packetsObeyTheArrows has color flow) := by
  obtain ⟨subset, own, single⟩ : flow ⊆ puzzle.packets ∧ (∀ p ∈ flow, p.color = color) ∧
      (puzzle.goal = .perfect → ∃ p, flow = [p]) := by
    unfold flows at mem
    split at mem <;> obtain ⟨_, mem, ⟨⟩⟩ := List.mem_map.1 mem <;>
      simp +contextual [*, List.subset_def]
  have fine {stop} (comes : puzzle.Comes world.layout flow stop) := (comes.mono subset).fine solved
  refine World.Ensures.newVariables.bind fun leaves left => ?_
  have leave (exit) : world.Holds (leaves exit) ↔ puzzle.Leaves color flow exit world.layout :=
    (left exit).trans <| and_iff_right_of_imp fun ⟨_, comes, _⟩ => List.mem_flatMap.2
      ⟨_, comes.reach own, List.mem_map.2 ⟨_, Direction.mem_all exit.2, rfl⟩⟩
  have goes {exit} (holds : world.Holds (leaves exit)) : ∃ q, puzzle.Comes world.layout flow (.at q) ∧
      exit = (q.cell, (q.step world.layout).heading) ∧
      leaving color exit.1 exit.2 = q.step world.layout :=
    have ⟨_, comes, way⟩ := (leave exit).1 holds
    ⟨_, comes, by rw [way], by rw [← way]; rfl⟩
  have caused (stop) : (∃ literal, (stop, literal) ∈ puzzle.causes color flow (puzzle.reach color flow)
      leaves ∧ world.Holds literal) ↔ puzzle.Comes world.layout flow stop := by
    constructor
    · simp only [causes, List.mem_append, List.mem_map]
      rintro ⟨_, ⟨p, mem, ⟨⟩⟩ | ⟨exit, _, ⟨⟩⟩, holds⟩
      · exact .first mem
      · obtain ⟨q, comes, _, eq⟩ := goes holds
        exact eq ▸ comes.leads leads_next
    · refine fun comes => comes.induct
        (P := fun stop => ∃ literal, (stop, literal) ∈ puzzle.causes color flow
          (puzzle.reach color flow) leaves ∧ world.Holds literal)
        (fun p mem => ⟨_, List.mem_append_left _ (List.mem_map.2 ⟨p, mem, rfl⟩), world.holds_yes⟩)
        fun q comes _ => ?_
      cases comes.same_color own
      have holds := (leave (q.cell, (q.step world.layout).heading)).2 ⟨q.heading, comes, rfl⟩
      exact ⟨_, List.mem_append_right _ (List.mem_map.2 ⟨_, ((left _).1 holds).1, rfl⟩), holds⟩
  refine (World.Ensures.tabulate (fun (stop : Stop) new => stop.packet?.isSome →
    (world.Holds new ↔ puzzle.Comes world.layout flow stop)) (fun stop _ => ?_)
    fun stop absent _ => ?_).bind fun arrives arrive => ?_
  · split
    · refine (World.Ensures.anyOf fun perfect => ?_).imp fun _ h _ => by simpa [caused] using h
      have perfect := of_decide_eq_true perfect
      obtain ⟨p, rfl⟩ := single perfect
      have no_merge {q r} := no_merge (q := q) (r := r) perfect (fine (.first List.mem_cons_self))
      have distinct : (exits (puzzle.reach color [p])).Nodup := List.pairwise_flatMap.2
        ⟨fun _ _ => by simp [Direction.all], nodup_reach.imp (by simp +contextual)⟩
      simp only [World.Exclusive, index_getD, List.pairwise_map, List.pairwise_filter, causes,
        List.map_cons, List.map_nil, List.singleton_append, List.pairwise_cons, List.forall_mem_map,
        beq_iff_eq]
      refine ⟨fun exit _ first second _ holds => ?_, distinct.imp fun differ first second a b => ?_⟩
      · obtain ⟨q, comes, _, eq⟩ := goes holds
        exact (no_merge (r := q) comes).1 (by rw [← eq, first, second])
      · obtain ⟨q, one, exit, eq⟩ := goes a
        obtain ⟨r, other, exit', eq'⟩ := goes b
        cases (no_merge one).2 other (by rw [← eq, ← eq', first, second])
        exact differ (exit.trans exit'.symm)
    next over =>
      refine (World.Ensures.addClauses ?_).bind fun _ _ => .pure (absurd · over)
      simp only [List.mem_ite_nil_left, List.mem_map, mem_index]
      rintro _ ⟨forbidden, literal, mem, rfl⟩
      exact ⟨_, List.mem_cons_self, World.holds_neg.2 fun holds => forbidden <|
        (fine_end (by simpa using over)).1 (fine ((caused _).1 ⟨_, mem, holds⟩))⟩
  · refine iff_of_false (by simp) fun comes => absent ?_
    obtain ⟨_, mem, _⟩ := (caused _).2 comes
    exact mem_once.2 (List.mem_map_of_mem (f := (·.1)) mem)
  have arrive (q) := arrive (.at q) rfl
  refine (World.Ensures.addClauses fun clause mem => ?_).bind fun _ _ => .forEach fun cell _ =>
    World.Ensures.newVariable.bind fun meets meet => .addClauses ?_
  · simp only [List.mem_ite_nil_right, List.mem_singleton, decide_eq_true_eq] at mem
    obtain ⟨p, rfl⟩ := single mem.1
    have delivered := fine (.first List.mem_cons_self)
    simp only [Fine, mem.1] at delivered
    simpa only [mem.2, mem_index] using (caused _).2 ⟨p, List.mem_cons_self, delivered⟩
  refine cellClauses_sound (cell := cell) (color := color) (layout := world.layout)
    (fun way holds => (((arrive _).1 holds).mono subset).listed) (means.arrow _) (means.painted _)
    (by simpa [arrive] using meet) (fun way => by simp only [arrive, leave, Leaves]) ?_
  intro perfect a b differ one other way has
  have perfect := of_decide_eq_true perfect
  obtain ⟨p, rfl⟩ := single perfect
  exact differ <| congrArg (·.heading) <|
    (no_merge perfect (fine (.first List.mem_cons_self)) ((arrive _).1 one)).2 ((arrive _).1 other)
      (by simp [Packet.step, has])

end Prepared
end Tgingtli.Checker
