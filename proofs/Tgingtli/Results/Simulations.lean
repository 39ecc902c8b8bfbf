import Tgingtli.Hardness.Adder.Timing

/-! # Theorems 3.4 and 3.5: the games have the answer of the periodic sum, or its opposite -/
namespace Tgingtli
namespace Adder

variable {terms : List Term} {rise fall size : Nat} {sum : PeriodicSum} {answer : Prop}

/-- What the two theorems share: a sum of one-hot terms, of this unary size, that at some `x` first
leaves its range, upwards if `answer` holds and downwards if not. -/
structure Decided (terms : List Term) (rise fall size : Nat) (answer : Prop) : Prop where
  hot : ∀ term ∈ terms, term.OneHot
  up : 0 < rise
  down : 0 < fall
  size_eq : size = rise + fall + (terms.map (·.period)).sum
  exit : ∃ x, (∀ y < x, -fall < sumAt terms y ∧ sumAt terms y < rise) ∧
    (answer ∧ rise ≤ sumAt terms x ∨ ¬ answer ∧ sumAt terms x ≤ -fall)

theorem decided (restricted : sum.Restricted) :
    Decided sum.terms sum.tau sum.lambda.natAbs sum.size sum.Reaches := by
  obtain ⟨up, hot, down, above, last⟩ := restricted
  refine ⟨hot, up, by omega, rfl, ?_⟩
  rw [show -(sum.lambda.natAbs : Int) = sum.lambda by omega]
  by_cases yes : sum.Reaches
  · obtain ⟨x, early, high⟩ := id yes
    induction x using Nat.strongRecOn with | _ x ih
    by_cases sooner : ∃ y < x, sum.tau ≤ sumAt sum.terms y
    · obtain ⟨y, less, high⟩ := sooner
      exact ih y less (by omega) high
    · exact ⟨x, fun y less => ⟨above y (by omega), Int.not_le.1 fun high => sooner ⟨y, less, high⟩⟩,
        .inl ⟨yes, high⟩⟩
  · exact ⟨sum.horizon, fun y less => ⟨above y less, Int.not_le.1 fun high => yes ⟨y, less, high⟩⟩,
      .inr ⟨yes, last⟩⟩

theorem sumAt_negated (x : Nat) : sumAt (negated terms) x = -sumAt terms x := by
  induction terms with
  | nil => rfl
  | cons term rest ih =>
    rw [negated, List.map_cons, sumAt_cons, sumAt_cons, ← negated, ih]; simp only; split <;> omega

theorem Decided.negate (given : Decided terms rise fall size answer) :
    Decided (negated terms) fall rise size ¬ answer := by
  obtain ⟨hot, up, down, rfl, x, inside, out⟩ := given
  refine ⟨List.forall_mem_map.2 fun term mem => ?_, down, up, ?_, x, fun y less => ?_, ?_⟩
  · have := hot term mem; simp only [Term.OneHot] at *; omega
  · rw [negated, List.map_map, Nat.add_comm rise]; rfl
  · have := inside y less; rw [sumAt_negated]; omega
  · rw [sumAt_negated]
    exact out.symm.imp (fun ⟨no, _⟩ => ⟨no, by omega⟩) fun ⟨yes, _⟩ => ⟨not_not_intro yes, by omega⟩

theorem Decided.outcome (given : Decided terms rise fall size answer) {game : Game} {ties : Ties}
    {play : Play} (follows : Follows game ties play terms rise fall) :
    (∃ tick outcome, game.Ends ties play tick outcome) ∧ (game.Wins ties play ↔ answer) := by
  obtain ⟨x, inside, ⟨yes, high⟩ | ⟨no, low⟩⟩ := given.exit
  · obtain ⟨tick, won⟩ := (follows x inside).1 high
    exact ⟨⟨tick, _, won⟩, iff_of_true ⟨tick, won⟩ yes⟩
  · obtain ⟨tick, lost⟩ := (follows x inside).2 low
    exact ⟨⟨tick, _, lost⟩, iff_of_false (Game.not_wins_of_loses ⟨tick, lost⟩) no⟩

theorem periods_le (hot : ∀ term ∈ terms, term.OneHot) :
    terms.length ≤ (terms.map (·.period)).sum ∧
      ∀ term ∈ terms, term.period ≤ (terms.map (·.period)).sum := by
  induction terms with
  | nil => simp
  | cons term rest ih =>
    obtain ⟨⟨_, -⟩, others⟩ := List.forall_mem_cons.1 hot
    obtain ⟨_, small⟩ := ih others
    simp only [List.map_cons, List.sum_cons, List.length_cons, List.forall_mem_cons]
    exact ⟨by omega, by omega, fun other mem => by have := small other mem; omega⟩

theorem Decided.asWritten (given : Decided terms rise fall size answer) :
    (asWritten terms rise fall).Simulates .net size answer := by
  have ⟨hot, up, down, _, _⟩ := given
  have ⟨_, small⟩ := periods_le hot
  refine ⟨wellFormed up ?_, size_le (by omega) (by simp; omega) (by omega) ?_,
    fun _ => given.outcome (asWritten_follows hot up down)⟩
  all_goals
    refine List.forall_mem_map.2 fun term mem => ?_
    have := small term mem
    have := (hot term mem).1
    simp only [pairOf]; split <;> simp only <;> omega

theorem Decided.guarded (given : Decided terms rise fall size answer) (ties : Ties) :
    (guarded terms rise fall).Simulates ties size answer := by
  have ⟨hot, up, down, _, _⟩ := given
  have ⟨_, small⟩ := periods_le hot
  refine ⟨wellFormed (by omega) ?_, size_le (by omega) (by simp; omega) (by omega) ?_,
    fun _ => given.outcome (guarded_follows hot up down ties)⟩
  all_goals
    simp only [List.forall_mem_append, List.forall_mem_map, List.forall_mem_replicate]
    refine ⟨⟨fun term mem => ?_, by omega⟩, by omega⟩
    have := small term mem
    have := (hot term mem).1
    simp only [pairOf]; split <;> simp only <;> omega

end Adder

theorem theorem_3_4 : Statement.theorem_3_4 := fun _ ties restricted =>
  (Adder.decided restricted).guarded ties

theorem theorem_3_5 : Statement.theorem_3_5 := fun _ ties restricted =>
  (Adder.decided restricted).negate.guarded ties

theorem theorem_3_4_as_written : Statement.theorem_3_4_as_written := fun _ restricted =>
  (Adder.decided restricted).asWritten

theorem theorem_3_5_as_written : Statement.theorem_3_5_as_written := fun _ restricted =>
  (Adder.decided restricted).negate.asWritten

end Tgingtli
