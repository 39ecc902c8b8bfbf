import Tgingtli.Hardness.Adder.Board

/-!
# The two timings of Theorems 3.4 and 3.5

Under each, the first `x` at which the sum is out of range decides the game.
-/
namespace Tgingtli.Adder

variable {terms : List Term} {rise fall : Nat} {play : Play}

/-- The first `x` at which the sum has risen by `rise`, or fallen by `fall`, decides the play. -/
def Follows (game : Game) (ties : Ties) (play : Play) (terms : List Term) (rise fall : Nat) :
    Prop :=
  ∀ x, (∀ y < x, -fall < sumAt terms y ∧ sumAt terms y < rise) →
    (rise ≤ sumAt terms x → game.Wins ties play) ∧
    (sumAt terms x ≤ -fall → ∃ tick, game.Ends ties play tick .loss)

/-- How many terms are 1 at `x`. -/
def ups (terms : List Term) (x : Nat) : Nat :=
  terms.countP fun term => x % term.period = term.residue ∧ term.value = 1

/-- How many terms are -1 at `x`. -/
def downs (terms : List Term) (x : Nat) : Nat :=
  terms.countP fun term => x % term.period = term.residue ∧ term.value ≠ 1

theorem sumAt_eq (hot : ∀ term ∈ terms, term.OneHot) (x : Nat) :
    sumAt terms x = ups terms x - downs terms x ∧ ups terms x + downs terms x ≤ terms.length := by
  induction terms with
  | nil => exact ⟨rfl, Nat.le_refl 0⟩
  | cons term rest ih =>
    obtain ⟨⟨-, value⟩, others⟩ := List.forall_mem_cons.1 hot
    have := ih others
    simp only [sumAt_cons, ups, downs, List.countP_cons, List.length_cons,
      decide_eq_true_eq] at this ⊢
    split <;> split <;> split <;> omega

theorem due_iff {period residue x : Nat} (less : residue < period) :
    Due period residue x ↔ x % period = residue := by
  constructor
  · rintro ⟨le, whole⟩
    rw [← Nat.sub_add_cancel le, ← Nat.mod_add_mod, whole, Nat.zero_add, Nat.mod_eq_of_lt less]
  · rintro rfl
    exact ⟨Nat.mod_le .., Nat.mod_eq_zero_of_dvd (Nat.dvd_sub_mod x)⟩

/-- A tick's arrivals from the terms' pairs, given which terms are `added` and `takenBack` in it. -/
theorem count_pairs {round hold time x y : Nat} {added takenBack : Prop} [Decidable added]
    [Decidable takenBack]
    (adds : ∀ term ∈ terms, Due (round * term.period) (round * term.residue) time ↔
      added ∧ x % term.period = term.residue)
    (takes : ∀ term ∈ terms, Due (round * term.period) (round * term.residue + hold) time ↔
      takenBack ∧ y % term.period = term.residue) :
    (terms.map (pairOf round hold)).countP (fun pair => Due pair.period pair.gain time) =
      (if added then ups terms x else 0) + (if takenBack then downs terms y else 0) ∧
      (terms.map (pairOf round hold)).countP (fun pair => Due pair.period pair.damage time) =
      (if added then downs terms x else 0) + (if takenBack then ups terms y else 0) := by
  induction terms with
  | nil => simp [ups, downs]
  | cons term rest ih =>
    rw [List.forall_mem_cons] at adds takes
    simp only [List.map_cons, List.countP_cons, ih adds.2 takes.2, ups, downs, pairOf]
    by_cases term.value = 1 <;> by_cases added <;> by_cases takenBack <;>
      simp [adds.1, takes.1, *] <;> omega

/-! ## The paper's timing -/

theorem asWritten_bar (hot : ∀ term ∈ terms, term.OneHot) (x : Nat) :
    (asWritten terms rise fall).bar play (terms.length + 2 + x + 1) =
      (fall - 1 : Nat) + sumAt terms x := by
  have step (x : Nat) : (asWritten terms rise fall).bar play (terms.length + 2 + x + 1) =
      (asWritten terms rise fall).bar play (terms.length + 2 + x) + sumAt terms x -
        if 0 < x then sumAt terms (x - 1) else 0 := by
    have flows := flows_late (pairs := terms.map (pairOf 1 1)) (rise := rise) (fall := fall)
      (play := play) x
    have counts := count_pairs (terms := terms) (round := 1) (hold := 1) (time := x) (x := x)
      (y := x - 1) (added := True) (takenBack := 0 < x)
      (fun term mem => by simpa using due_iff (hot term mem).1)
      fun term mem => by
        rw [← due_iff (hot term mem).1]
        simp only [Due, Nat.one_mul, show x - (term.residue + 1) = x - 1 - term.residue by omega]
        omega
    rw [List.length_map, counts.1, counts.2] at flows
    rw [Game.bar_succ, asWritten, flows.1, flows.2, (sumAt_eq hot x).1, (sumAt_eq hot (x - 1)).1]
    simp only [if_true]; split <;> omega
  induction x with
  | zero => rw [step 0, asWritten, bar_early (by simp)]; simp
  | succ x ih => rw [step, ← Nat.add_assoc, ih]; simp; omega

theorem outcomeAt_net (game : Game) (tick : Nat) : game.outcomeAt .net play tick =
    if game.goal ≤ game.bar play (tick + 1) then some .win
    else if game.bar play (tick + 1) < 0 then some .loss else none := rfl

theorem asWritten_follows (hot : ∀ term ∈ terms, term.OneHot) (up : 0 < rise) (down : 0 < fall) :
    Follows (asWritten terms rise fall) .net play terms rise fall := by
  intro x inside
  have goal : (asWritten terms rise fall).goal = fall - 1 + rise := rfl
  have goes (tick) (before : tick < terms.length + 2 + x) :
      (asWritten terms rise fall).outcomeAt .net play tick = none := by
    rw [outcomeAt_net, goal]
    by_cases early : tick < terms.length + 2
    · rw [asWritten, bar_early (by simp; omega), if_neg (by omega), if_neg (by omega)]
    · obtain ⟨y, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt early)
      have := inside y (by omega)
      rw [asWritten_bar hot, if_neg (by omega), if_neg (by omega)]
  refine ⟨fun high => ⟨_, ?_, goes⟩, fun low => ⟨_, ?_, goes⟩⟩ <;>
    rw [outcomeAt_net, asWritten_bar hot]
  · rw [if_pos (by omega)]
  · rw [if_neg (by omega), if_pos (by omega)]

/-! ## The timing for every rule -/

/-- The number of the tick `turn` in the round for `x`. -/
def tickOf (terms : List Term) (x turn : Nat) : Nat := 3 * terms.length + 2 + (5 * x + turn)

theorem due_round {period residue x turn offset : Nat} (less : residue < period) (five : turn < 5)
    (within : offset < 5) :
    Due (5 * period) (5 * residue + offset) (5 * x + turn) ↔
      turn = offset ∧ x % period = residue := by
  rw [due_iff (by omega), Nat.mod_mul, show (5 * x + turn) / 5 = x by omega]; omega

theorem guarded_flows (hot : ∀ term ∈ terms, term.OneHot) (x turn : Nat) (five : turn < 5) :
    (guarded terms rise fall).gains play (tickOf terms x turn) =
      [ups terms x, terms.length, 0, terms.length, downs terms x][turn] ∧
      (guarded terms rise fall).damage play (tickOf terms x turn) =
      [downs terms x, 0, terms.length + terms.length, 0, ups terms x][turn] := by
  have flows := flows_late (rise := rise + terms.length) (fall := fall + terms.length)
    (pairs := terms.map (pairOf 5 4) ++ .replicate terms.length ⟨5, 1, 2⟩ ++
      .replicate terms.length ⟨5, 3, 2⟩) (play := play) (5 * x + turn)
  have counts := count_pairs (terms := terms) (round := 5) (hold := 4) (x := x) (y := x)
    (fun term mem => due_round (offset := 0) (hot term mem).1 five (by omega))
    (fun term mem => due_round (hot term mem).1 five (by omega))
  simp only [List.countP_append, counts, List.countP_replicate, List.length_append, List.length_map,
    List.length_replicate, show ∀ n : Nat, n + n + n = 3 * n by omega] at flows
  rw [guarded, tickOf, flows.1, flows.2]
  match turn, five with
  | 0, _ | 1, _ | 2, _ | 3, _ | 4, _ => simp [due_iff]

theorem guarded_bar (hot : ∀ term ∈ terms, term.OneHot) (x turn : Nat) (five : turn < 5) :
    (guarded terms rise fall).bar play (tickOf terms x turn) =
      (fall + terms.length - 1 : Nat) +
      [0, sumAt terms x, sumAt terms x + terms.length, sumAt terms x - terms.length,
      sumAt terms x][turn] := by
  have step (x turn : Nat) : (guarded terms rise fall).bar play (tickOf terms x (turn + 1)) = _ :=
    Game.bar_succ (tick := tickOf terms x turn)
  have opening : (guarded terms rise fall).bar play (tickOf terms x 0) =
      (fall + terms.length - 1 : Nat) := by
    induction x with
    | zero => exact bar_early (by simp [tickOf]; omega)
    | succ x ih =>
      rw [show tickOf terms (x + 1) 0 = tickOf terms x 5 from rfl]
      simp [step, guarded_flows hot, ih]; omega
  match turn, five with
  | 0, _ | 1, _ | 2, _ | 3, _ | 4, _ =>
    simp [step, guarded_flows hot, opening, (sumAt_eq hot x).1] <;> omega

/-- A tick's gains can reach the goal only where the sum is high, and its damage can lose only where
the sum is low. -/
theorem guarded_safe (hot : ∀ term ∈ terms, term.OneHot) (up : 0 < rise) (down : 0 < fall)
    (x tick : Nat) (before : tick < tickOf terms x 5) :
    ((∀ y ≤ x, -fall < sumAt terms y) →
      (guarded terms rise fall).damage play tick ≤ (guarded terms rise fall).bar play tick) ∧
      ((∀ y ≤ x, sumAt terms y < rise) →
      (guarded terms rise fall).bar play tick + (guarded terms rise fall).gains play tick <
      (fall + terms.length - 1 + (rise + terms.length) : Nat)) := by
  by_cases early : tick < 3 * terms.length + 2
  · rw [guarded, bar_early (by simp; omega), (flows_early (by simp; omega)).1,
      (flows_early (by simp; omega)).2]
    constructor <;> intro <;> omega
  obtain ⟨y, turn, le, five, rfl⟩ : ∃ y turn, y ≤ x ∧ turn < 5 ∧ tick = tickOf terms y turn :=
    ⟨(tick - (3 * terms.length + 2)) / 5,
      (tick - (3 * terms.length + 2)) % 5, by unfold tickOf at *; omega⟩
  have := sumAt_eq hot y
  rw [guarded_bar hot y turn five, (guarded_flows hot y turn five).1,
    (guarded_flows hot y turn five).2]
  clear before early
  constructor <;> intro inside <;> have := inside y le <;> match turn, five with
  | 0, _ | 1, _ | 2, _ | 3, _ | 4, _ =>
    simp only [List.getElem_cons_zero, List.getElem_cons_succ]; omega

theorem guarded_follows (hot : ∀ term ∈ terms, term.OneHot) (up : 0 < rise) (down : 0 < fall)
    (ties : Ties) : Follows (guarded terms rise fall) ties play terms rise fall := by
  intro x inside
  have start : (guarded terms rise fall).start = fall + terms.length - 1 := rfl
  have goal : (guarded terms rise fall).goal = fall + terms.length - 1 + (rise + terms.length) :=
    rfl
  refine ⟨fun high => Game.wins_of (tick := tickOf terms x 2) (by omega) ?_ fun tick before => ?_,
    fun low => Game.loses_of (tick := tickOf terms x 3) (by omega) ?_ fun tick before => ?_⟩
  · rw [guarded_bar hot x 2 (by omega)]; simp; omega
  · refine (guarded_safe hot up down x tick (by unfold tickOf at *; omega)).1 fun y le => ?_
    exact (Nat.lt_or_eq_of_le le).elim (fun less => (inside y less).1) (by rintro rfl; omega)
  · rw [guarded_bar hot x 3 (by omega)]; simp; omega
  · refine (guarded_safe hot up down x tick (by unfold tickOf at *; omega)).2 fun y le => ?_
    exact (Nat.lt_or_eq_of_le le).elim (fun less => (inside y less).2) (by rintro rfl; omega)

end Tgingtli.Adder
