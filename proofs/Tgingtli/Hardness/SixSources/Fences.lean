import Tgingtli.Hardness.SixSources.Tracks

/-!
# Two deliveries give a model

Red cannot pass a clause in which it gets no cell. Blue cannot pass a variable if red gets a cell of
each of its two literals. Arrows stay once they are placed, so it does not matter when that is.
-/
namespace Tgingtli.SixSources

variable {formula : Formula} {play : Play} {p : Packet} {tick moves : Nat}

/-- A packet on its track that cannot leave a region is not delivered outside it. -/
private theorem fenced (Region : Cell → Prop) {color : Nat} {cell : Cell} {heading : Direction}
    (closed : ∀ row column way, Region (row, column) → Exit formula play color row column way →
      Region (Cell.next (row, column) way))
    (apart : ∀ sink, (board formula).sinks[color]? = some sink → ¬ Region sink)
    (inside : Region cell) (track : OnTrack formula ⟨color, cell, heading⟩) :
    ¬ (game formula).Arrives play ⟨color, cell, heading⟩ tick moves 1 := by
  induction moves generalizing cell heading tick with
  | zero =>
    intro arrives
    have ⟨stops, gain⟩ := Game.arrives_zero.1 arrives
    cases gain.symm.trans ((if_neg stops).trans (if_neg (apart cell · inside)))
  | succ moves step =>
    rw [Game.arrives_succ]
    intro ⟨free, arrives⟩
    obtain ⟨way, next, track, exit⟩ := track.step (play := play) (tick := tick) free
    exact step (closed _ _ way inside exit) track (next ▸ arrives)

/-- If red is delivered, it gets the cell of some literal in each clause. -/
theorem red_gets {clause : Nat} (known : clause < formula.clauses.length)
    (arrives : (game formula).Arrives play ⟨0, (0, 0), .right⟩ tick moves 1) :
    ∃ sign row, Marks (shown 7 formula.variables row) sign ∧
      Occurs formula sign (row, 3 * clause + 1) ∧ Gets play 0 (row, 3 * clause + 1) := by
  refine Classical.byContradiction fun none => fenced (·.2 ≤ 3 * clause + 1) ?_ ?_
    (by simp only; omega) (by exact .inl ⟨rfl, Or.inl rfl⟩) arrives
  · intro row column way near exit
    have : way = .right → column ≠ 3 * clause + 1 := by
      rintro rfl rfl
      obtain ⟨sign, marks, gets⟩ := exit.right rfl (shown_block clause 1 known)
      exact none ⟨sign, row, marks, by simpa using gets⟩
    cases way <;> simp [Cell.next] at this near ⊢ <;> omega
  · rintro _ ⟨⟩; simp only; omega

/-- If blue is delivered, red does not get cells of both literals of a variable. -/
theorem blue_stopped {i x y : Nat} (known : i < formula.variables)
    (inX : x < formula.clauses.length) (inY : y < formula.clauses.length)
    (plain : Occurs formula 1 (7 * i + 3, 3 * x + 1) ∧ Gets play 0 (7 * i + 3, 3 * x + 1))
    (negated : Occurs formula (-1) (7 * i + 6, 3 * y + 1) ∧ Gets play 0 (7 * i + 6, 3 * y + 1)) :
    ¬ (game formula).Arrives play ⟨2, (1, 3 * formula.clauses.length + 1), .left⟩ tick moves 1 := by
  refine fenced (fun (row, column) => row ≤ 7 * i + 1 ∨ row ≤ 7 * i + 4 ∧ column ≤ 3 * x + 1 ∨
    7 * i + 5 ≤ row ∧ row ≤ 7 * i + 7 ∧ column ≤ 3 * y + 1) ?_ ?_ (.inl (by omega))
    (.inr ⟨rfl, trivial⟩)
  · intro row column way near exit
    by_cases above : row ≤ 7 * i
    · cases way <;> exact .inl (by omega)
    obtain ⟨a, rfl⟩ : ∃ a : Nat, row = 7 * i + a := ⟨(row - 7 * i).toNat, by omega⟩
    have shows : shown 7 formula.variables (7 * i + a) = a := shown_block i a known rfl
    cases way <;> simp only [Cell.next] at near ⊢
    · have := exit.up rfl rfl; omega
    · have := exit.down rfl rfl
      rw [shows, shown_first, shown_last] at this
      omega
    · omega
    · have blocked {j a' : Nat} {sign} (within : j < formula.clauses.length)
          (red : Occurs formula sign (7 * i + a', 3 * j + 1) ∧ Gets play 0 (7 * i + a', 3 * j + 1))
          (marked : Marks a' sign) : column = 3 * j + 1 → a + a' = 9 := by
        rintro rfl
        obtain ⟨other, marks, gets⟩ := exit.right rfl (shown_block j 1 within rfl (by decide))
        rw [shows] at marks
        obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ := marks <;> obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ := marked
        all_goals first | decide | exact (gets.elim (·.2 red.1) (red.2.not_blue ·.2)).elim
      have := blocked (a' := 3) inX plain (.inl ⟨rfl, rfl⟩)
      have := blocked (a' := 6) inY negated (.inr ⟨rfl, rfl⟩)
      omega
  · rintro _ ⟨⟩; simp only; omega

/-- A variable is true if red gets one of the cells where it is not negated. -/
theorem satisfiable_of_arrives {red blue : Nat}
    (one : (game formula).Arrives play ⟨0, (0, 0), .right⟩ 0 red 1)
    (two : (game formula).Arrives play ⟨2, (1, 3 * formula.clauses.length + 1), .left⟩ 0 blue 1) :
    formula.Satisfiable := by
  classical
  refine ⟨fun name => ∃ i x : Nat, name = i + 1 ∧ x < formula.clauses.length ∧
    Occurs formula 1 (7 * i + 3, 3 * x + 1) ∧ Gets play 0 (7 * i + 3, 3 * x + 1),
    fun clause listed => ?_⟩
  obtain ⟨j, known, rfl⟩ := List.getElem_of_mem listed
  obtain ⟨sign, row, signs, gets⟩ := red_gets known one
  have occurs : sign * (row / 7 + 1) ∈ formula.clauses[j] := by
    simpa [Occurs, show (3 * (j : Int) + 1) / 3 = j by omega, known] using gets.1
  refine ⟨_, occurs, decide_eq_decide.2 ?_⟩
  rcases signs with ⟨shows, rfl⟩ | ⟨shows, rfl⟩ <;> obtain ⟨i, _, rfl⟩ := block_of_shown shows
  · exact ⟨fun _ => by omega, fun _ => ⟨i, j, by omega, known, gets⟩⟩
  · refine ⟨fun ⟨k, x, _, inX, plain⟩ => ?_, by omega⟩
    obtain rfl : i = k := by omega
    exact (blue_stopped ‹_› inX known plain gets two).elim

end Tgingtli.SixSources
