import Std.Data.HashSet
import Tgingtli.Checker.Proved.Win.Fate

/-!
# The fates under every layout

The packets are followed one after another. In an empty cell, the search branches on the ways out
that agree with the choices made there before. A loop is found by Brent's method: the packet comes
back to a mark, which is moved up whenever the count of moves has doubled.
-/
namespace Tgingtli.Checker.Win

/-- In an empty cell, this packet leaves in this direction. -/
abbrev Choice := Packet × Direction

/-- If the first choice is a turn, the arrow that makes it sends the second packet its way. -/
private def agrees : Choice → Choice → Bool
  | (p, way), (q, other) => way = p.heading ∨ other = if p.color = q.color then way else q.heading

/-- The ways out of a free cell, each with the choices made by then. Without a layout, the player's
arrows may be any. -/
private def ways (game : Game) (given : Option Layout) (made : List Choice) (p : Packet) :
    List (Direction × List Choice) :=
  match game.placed p.cell, given with
  | some arrow, _ => [((p.step fun _ => some arrow).heading, made)]
  | none, some layout => [((p.step layout).heading, made)]
  | none, none =>
    let here := made.filter (·.1.cell = p.cell)
    [Direction.up, .down, .left, .right].filterMap fun way =>
      if here.all fun choice => agrees choice (p, way) && agrees (p, way) choice
      then some (way, if (p, way) ∈ here then made else (p, way) :: made) else none

/-- A packet under way. -/
private structure Walk where
  packet : Packet
  moves : Nat
  mark : Packet
  /-- The moves after which the mark is moved up. -/
  due : Nat

/-- A branch of the search. The sources are taken from the last to the first. -/
private structure Branch where
  made : List Choice
  pending : List Packet
  walk : Option Walk
  fates : List Fate

private def Walk.advance (walk : Walk) (next : Packet) : Walk :=
  if walk.moves = walk.due then ⟨next, walk.moves + 1, next, 2 * walk.due + 1⟩
  else { walk with packet := next, moves := walk.moves + 1 }

private def Branch.follow (game : Game) (given : Option Layout) (branch : Branch) (walk : Walk) :
    List Branch :=
  let ended made fate : Branch := { branch with made, walk := none, fates := fate :: branch.fates }
  let p := walk.packet
  if game.board.Free p.cell then
    (ways game given branch.made p).map fun (way, made) =>
      let next : Packet := ⟨p.color, p.cell.next way, way⟩
      if next = walk.mark then ended made .loops else { branch with made, walk := walk.advance next }
  else [ended branch.made
    (if game.board.sinks[p.color]? = some p.cell then .delivered walk.moves else .damages walk.moves)]

private def search (game : Game) (given : Option Layout) (budget : Nat) (branches : List Branch)
    (found : Std.HashSet (List Fate)) : Option (List (List Fate) × Nat) :=
  match budget, branches with
  | _, [] => some (found.toList, budget)
  | 0, _ => none
  | left + 1, branch :: rest =>
    match branch.walk, branch.pending with
    | some walk, _ => search game given left (branch.follow game given walk ++ rest) found
    | none, p :: pending =>
      search game given left ({ branch with pending, walk := some ⟨p, 0, p, 0⟩ } :: rest) found
    | none, [] => search game given (left - branch.fates.length) rest (found.insert branch.fates)
termination_by budget

/-- The lists of the sources' fates under the given layout, or under all; and the budget left. -/
def explore (game : Game) (given : Option Layout) (budget : Nat) : Option (List (List Fate) × Nat) :=
  search game given budget [⟨[], (game.sources.map (·.packet)).reverse, none, []⟩] {}

variable {game : Game} {given : Option Layout} {layout : Layout} {p q start : Packet} {moves : Nat}

private def Made (layout : Layout) (made : List Choice) : Prop :=
  ∀ choice ∈ made, (choice.1.step layout).heading = choice.2

private theorem agrees_of_step (same : p.cell = q.cell) :
    agrees (p, (p.step layout).heading) (q, (q.step layout).heading) := by
  simp only [agrees, decide_eq_true_eq]
  simp only [Packet.step, same]
  cases layout q.cell <;> grind

private theorem mem_ways {made : List Choice} (fits : ∀ other ∈ given, other = layout)
    (right : Made layout made) (p : Packet) : ∃ more, Made layout more ∧
      ((p.step (game.layoutAt (.atOnce layout) 0)).heading, more) ∈ ways game given made p := by
  fun_cases ways game given made p
  next placed => exact ⟨made, right, by simp [Packet.step, layoutAt_atOnce, placed]⟩
  next other empty => exact ⟨made, right, by simp [Packet.step, layoutAt_atOnce, empty, fits other rfl]⟩
  next empty here =>
    rw [show p.step (game.layoutAt _ 0) = p.step layout by simp [Packet.step, layoutAt_atOnce, empty]]
    refine ⟨_, ?_, List.mem_filterMap.2 ⟨(p.step layout).heading,
      by cases (p.step layout).heading <;> decide, if_pos (List.all_eq_true.2 ?_)⟩⟩
    · split
      · exact right
      · exact List.forall_mem_cons.2 ⟨rfl, right⟩
    · rintro ⟨q, way⟩ listed
      obtain ⟨listed, same⟩ := List.mem_filter.1 listed
      obtain rfl : (q.step layout).heading = way := right _ listed
      have same : q.cell = p.cell := of_decide_eq_true same
      rw [agrees_of_step same, agrees_of_step same.symm]; rfl

/-- The packet `start` ends as `p` does, so many moves later. -/
private def Becomes (game : Game) (layout : Layout) (start p : Packet) (moves : Nat) : Prop :=
  ∀ total effect, game.Arrives (.atOnce layout) start 0 total effect ↔
    ∃ more, total = moves + more ∧ game.Arrives (.atOnce layout) p 0 more effect

private theorem Becomes.step (so : Becomes game layout start p moves) (free : game.board.Free p.cell) :
    Becomes game layout start (p.step (game.layoutAt (.atOnce layout) 0)) (moves + 1) := by
  refine fun total effect => (so total effect).trans ⟨?_, fun ⟨more, _, arrives⟩ =>
    ⟨more + 1, by omega, Game.arrives_succ.2 ⟨free, (arrives_atOnce _).2 arrives⟩⟩⟩
  rintro ⟨_ | more, _, arrives⟩
  · exact ((Game.arrives_zero.1 arrives).1 free).elim
  · exact ⟨more, by omega, (arrives_atOnce _).1 (Game.arrives_succ.1 arrives).2⟩

private theorem Becomes.loops {later : Nat} (one : Becomes game layout start p moves)
    (two : Becomes game layout start p later) (less : moves < later) :
    Fate.of game layout start = .loops := by
  have never (effect) : ¬ ∃ total, game.Arrives (.atOnce layout) start 0 total effect := by
    intro ⟨total, arrives⟩
    obtain ⟨more, _, rest⟩ := (one _ _).1 arrives
    have := arrives.unique ((two _ _).2 ⟨more, rfl, rest⟩)
    omega
  rw [Fate.of, dif_neg (never _), dif_neg (never _)]

/-- The branch is the one that the layout takes, and will end with the fates `all`. -/
private def Branch.Taken (game : Game) (layout : Layout) (all : List Fate) (branch : Branch) : Prop :=
  Made layout branch.made ∧ ∃ fates, all = branch.pending.reverse.map (Fate.of game layout) ++ fates ∧
    match branch.walk with
    | none => fates = branch.fates
    | some walk => ∃ start, fates = Fate.of game layout start :: branch.fates ∧
      Becomes game layout start walk.packet walk.moves ∧
      ∃ earlier ≤ walk.moves, Becomes game layout start walk.mark earlier

private theorem Branch.Taken.follow {all : List Fate} {branch : Branch} {walk : Walk}
    (taken : branch.Taken game layout all) (fits : ∀ other ∈ given, other = layout)
    (walks : branch.walk = some walk) :
    ∃ next ∈ branch.follow game given walk, next.Taken game layout all := by
  simp only [Taken, walks] at taken
  obtain ⟨right, _, whole, start, rfl, now, earlier, le, marked⟩ := taken
  simp only [Branch.follow]
  split
  next free =>
    obtain ⟨made, right, listed⟩ := mem_ways (game := game) fits right walk.packet
    refine ⟨_, List.mem_map_of_mem listed, ?_⟩
    have next := now.step free
    dsimp only
    split
    next back =>
      rw [← back] at marked
      exact ⟨right, _, whole, congrArg (· :: _) (marked.loops next (by omega))⟩
    refine ⟨right, _, whole, start, rfl, ?_⟩
    unfold Walk.advance
    split
    · exact ⟨next, _, Nat.le_refl _, next⟩
    · exact ⟨next, _, Nat.le_succ_of_le le, marked⟩
  next stops =>
    have arrives := (now _ _).2 ⟨0, rfl, Game.arrives_zero.2 ⟨stops, if_neg stops⟩⟩
    refine ⟨_, List.mem_singleton_self _, right, _, whole, congrArg (· :: _) (Fate.of_eq ?_)⟩
    split <;> simpa [Fate.moves, Fate.effect, *] using arrives

private theorem search_complete {all budget branches found lists left}
    (fits : ∀ other ∈ given, other = layout)
    (done : search game given budget branches found = some (lists, left))
    (due : all ∈ found ∨ ∃ branch ∈ branches, branch.Taken game layout all) : all ∈ lists := by
  fun_induction search game given budget branches found
  next => cases done; simpa using due
  next => cases done
  all_goals
    rename_i step
    refine step done ?_
    simp only [List.mem_cons, exists_eq_or_imp] at due
  next walks =>
    obtain seen | taken | ⟨other, later, taken⟩ := due
    · exact .inl seen
    · obtain ⟨next, listed, taken⟩ := taken.follow fits walks
      exact .inr ⟨next, List.mem_append_left _ listed, taken⟩
    · exact .inr ⟨other, List.mem_append_right _ later, taken⟩
  next p pending waits idle =>
    simp only [List.mem_cons, exists_eq_or_imp]
    refine due.imp_right (Or.imp_left fun taken => ?_)
    simp only [Branch.Taken, idle, waits] at taken
    obtain ⟨right, _, whole, rfl⟩ := taken
    have same : Becomes game layout p p 0 := by simp [Becomes]
    exact ⟨right, _, by simpa using whole, p, rfl, same, 0, Nat.le_refl _, same⟩
  next waits idle =>
    obtain seen | taken | later := due
    · exact .inl (by simp [seen])
    · simp only [Branch.Taken, idle, waits] at taken
      obtain ⟨_, _, rfl, rfl⟩ := taken
      exact .inl (by simp)
    · exact .inr later

/-- The search misses no layout. -/
theorem explore_complete {budget lists left} (fits : ∀ other ∈ given, other = layout)
    (done : explore game given budget = some (lists, left)) :
    game.sources.map (Fate.of game layout ·.packet) ∈ lists :=
  search_complete fits done (.inr ⟨_, List.mem_singleton_self _, nofun, [], by simp, rfl⟩)

end Tgingtli.Checker.Win
