import Tgingtli.Hardness.SixSources.Tracks

/-!
# A model gives two deliveries

The cells of true literals go to red, and all others to blue. Each packet's route is put together
from legs, whose moves are counted.
-/
namespace Tgingtli.SixSources

variable {formula : Formula} {value : Nat → Bool} {p q s : Packet} {a b : Nat} {most leg : Int}

/-- The winning arrows. Blue turns into the rows of a variable's false literal. -/
def filling (value : Nat → Bool) : Layout := fun (row, column) =>
  let truth := value (row / 7 + 1).toNat
  if column = 0 then some ⟨2, if truth then .down else .right⟩
  else some ⟨if truth = decide (row % 7 = 3) then 0 else 2, .right⟩

/-- With the winning arrows, if `q` is delivered then so is `p`, in at most `most` more moves. -/
private def Leads (formula : Formula) (value : Nat → Bool) (p q : Packet) (most : Int) : Prop :=
  ∀ bound : Int, (∀ tick, ∃ moves : Nat, moves ≤ bound ∧
      (game formula).Arrives (.atOnce (filling value)) q tick moves 1) →
    ∀ tick, ∃ moves : Nat, moves ≤ bound + most ∧
      (game formula).Arrives (.atOnce (filling value)) p tick moves 1

private theorem Leads.refl (same : p = q) (spare : 0 ≤ most := by omega) :
    Leads formula value p q most := fun _ rest tick =>
  have ⟨moves, _, arrives⟩ := rest tick
  ⟨moves, by omega, same ▸ arrives⟩

private theorem Leads.trans (one : Leads formula value p q leg)
    (two : Leads formula value q s (most - leg)) : Leads formula value p s most :=
  fun bound rest tick =>
  have ⟨moves, _, arrives⟩ := one _ (two bound rest) tick
  ⟨moves, by omega, arrives⟩

private theorem Leads.chain (at_ : Nat → Packet) (legs : Nat)
    (each : ∀ i < legs, Leads formula value (at_ i) (at_ (i + 1)) leg) :
    Leads formula value (at_ 0) (at_ legs) (legs * leg) := by
  induction legs with
  | zero => exact .refl rfl
  | succ legs step =>
    exact (step fun i _ => each i (by omega)).trans
      ((each legs (by omega)).trans (.refl rfl (by grind)))

/-- The line of the board is not below the sinks, and shows the picture's line `a`. -/
private def Shows (length times : Nat) (line : Int) (a : Nat) : Prop :=
  0 ≤ line ∧ line ≤ length * times + 1 ∧ shown length times line = a

private theorem first {length times : Nat} {line : Int} (at_ : line = 0 := by omega) :
    Shows length times line 0 :=
  ⟨by omega, by have := Int.natCast_nonneg (length * times); omega, by simp [shown, at_]⟩

private theorem block {length times i : Nat} {line : Int} (known : i < times) (a : Nat)
    (at_ : line = length * i + a := by omega) (range : 0 < a ∧ a ≤ length := by decide) :
    Shows length times line a := by
  have := Int.ofNat_le.2 (Nat.mul_le_mul_left length known)
  rw [Nat.mul_succ] at this
  exact ⟨by omega, by omega, shown_block i a known⟩

private theorem last {times : Nat} {line : Int} (at_ : line = 3 * times + 1 := by omega) :
    Shows 3 times line 4 := ⟨by omega, by omega, shown_last.2 (by omega)⟩

/-- The heading with which a packet leaves a cell that shows this tile. -/
private def leaves (formula : Formula) (value : Nat → Bool) (p : Packet) : Tile → Direction
  | .r direction => if 0 = p.color then direction else p.heading
  | .g direction => if 1 = p.color then direction else p.heading
  | .b direction => if 2 = p.color then direction else p.heading
  | .empty => (p.step (filling value)).heading
  | .literal sign =>
    if sign * (p.cell.1 / 7 + 1) ∈ formula.clauses.getD (p.cell.2 / 3).toNat []
    then (p.step (filling value)).heading else if 2 = p.color then .right else p.heading

/-- One move, from a cell that shows the row `a` and the column `b` of the picture. -/
private theorem Leads.move {color : Nat} {row column : Int} {heading : Direction} (way : Direction)
    (rows : Shows 7 formula.variables row a) (columns : Shows 3 formula.clauses.length column b)
    (turn : leaves formula value ⟨color, (row, column), heading⟩ (pictured a b) = way := by rfl)
    (plain : a < 8 ∧ (a = 0 → b < 4) := by omega) :
    Leads formula value ⟨color, (row, column), heading⟩
      ⟨color, Cell.next (row, column) way, way⟩ 1 := by
  have free : (board formula).Free (row, column) := by
    have := shown_last (times := formula.clauses.length) (line := column)
    have : a = 0 ↔ row ≤ 0 := by have := rows.2.2; grind [shown]
    have : row ≤ 7 * formula.variables := by have := rows.2.2; grind [shown]
    simp [Shows, Board.Free, Board.Inside, board] at rows columns ⊢
    omega
  intro bound rest tick
  obtain ⟨moves, _, arrives⟩ := rest (tick + 1)
  refine ⟨moves + 1, by omega,
    Game.arrives_succ.2 ⟨free, cast (congrArg (Game.Arrives _ _ · _ _ _) ?_) arrives⟩⟩
  simp only [← turn, Packet.step, Game.layoutAt, game, if_pos free, arrow, tile, rows.2.2, columns.2.2]
  cases pictured a b <;> simp only [leaves, Packet.step, Play.atOnce]
  · cases filling value (row, column) <;> rfl
  · split <;> cases filling value (row, column) <;> rfl

private theorem row_shows {row : Nat} (range : row < 7 * formula.variables) :
    ∃ a, Shows 7 formula.variables (row + 1) a ∧ 0 < a ∧ a < 8 :=
  ⟨row % 7 + 1, block (i := row / 7) (by omega) _ (by omega) (by omega), by omega⟩

/-- Red climbs the second column of a clause. -/
private theorem red_up {j row : Nat} (known : j < formula.clauses.length)
    (range : row ≤ 7 * formula.variables) (heading : Direction) :
    Leads formula value ⟨0, (row, 3 * j + 2), heading⟩ ⟨0, (0, 3 * j + 2 + 1), .right⟩ (row + 1) := by
  induction row generalizing heading with
  | zero => exact .move .right (first rfl) (block known 2)
  | succ row step =>
    obtain ⟨a, shows, _⟩ := row_shows range
    have up : ∀ a < 8, 0 < a → pictured a 2 = .r .up := by decide
    refine (Leads.move .up shows (block known 2) (by rw [up a (by omega) (by omega)]; rfl)).trans ?_
    simpa [Cell.next] using step (by omega) .up

/-- Red falls down the first column of a clause until it is turned, which is by the row `target`. -/
private theorem red_down {j row target : Nat} (known : j < formula.clauses.length) (gap : Nat)
    (range : row + gap = target ∧ target < 7 * formula.variables)
    (turned : leaves formula value ⟨0, (target + 1, 3 * j + 1), .down⟩
      (pictured (shown 7 formula.variables (target + 1)) 1) = .right) :
    Leads formula value ⟨0, (row + 1, 3 * j + 1), .down⟩ ⟨0, (0, 3 * j + 2 + 1), .right⟩
      (gap + (target + 3)) := by
  induction gap using Nat.strongRecOn generalizing row with | _ gap step => ?_
  obtain ⟨a, shows, _⟩ := row_shows (formula := formula) (row := row) (by omega)
  obtain right | down : leaves formula value ⟨0, (row + 1, 3 * j + 1), .down⟩ (pictured a 1) = .right ∨
      leaves formula value ⟨0, (row + 1, 3 * j + 1), .down⟩ (pictured a 1) = .down := by
    obtain rfl | rfl | rfl | rfl | rfl | rfl | rfl :
      a = 1 ∨ a = 2 ∨ a = 3 ∨ a = 4 ∨ a = 5 ∨ a = 6 ∨ a = 7 := by omega
    all_goals first
      | exact .inr rfl
      | simp [leaves, pictured, picture, Packet.step, filling, show 3 * (j : Int) + 1 ≠ 0 by omega]
        grind
  · refine (Leads.move .right shows (block known 1) right).trans <|
      (Leads.refl (most := 0) ?_).trans <|
      (red_up (row := row + 1) known (by omega) .right).trans (.refl rfl)
    simp [Cell.next]; omega
  · have : row ≠ target := by rintro rfl; rw [shows.2.2, down] at turned; cases turned
    exact (Leads.move .down shows (block known 1) down).trans
      ((step (gap - 1) (by omega) (row := row + 1) (by omega)).trans (.refl rfl))

/-- Red passes a clause that has a true literal. -/
private theorem red_clause (cnf : formula.ThreeCNF) (model : formula.HasModel value) {j : Nat}
    (known : j < formula.clauses.length) :
    Leads formula value ⟨0, (0, 3 * j + 1), .right⟩ ⟨0, (0, 3 * (j + 1 : Nat) + 1), .right⟩
      (14 * (formula.variables + 1)) := by
  obtain ⟨literal, listed, truth⟩ := model _ (List.getElem_mem known)
  have range := (cnf _ (List.getElem_mem known)).2 _ listed
  obtain ⟨i, name⟩ : ∃ i, literal.natAbs = i + 1 := ⟨literal.natAbs - 1, by omega⟩
  obtain ⟨a, sign, marks, rfl⟩ : ∃ a sign, Marks (a + 1) sign ∧ literal = sign * (i + 1) := by
    by_cases 0 < literal
    · exact ⟨2, 1, .inl ⟨rfl, rfl⟩, by omega⟩
    · exact ⟨5, -1, .inr ⟨rfl, rfl⟩, by omega⟩
  have small : a < 6 := by unfold Marks at marks; omega
  refine (Leads.move .down (first rfl) (block known 1)).trans <|
    (red_down (row := 0) (target := 7 * i + a) known (7 * i + a) (by omega) ?_).trans <|
    (Leads.move .right (first rfl) (block known 3)).trans (.refl (by simp [Cell.next]; omega))
  rw [shown_block i (a + 1) (by omega)]
  have row : (((7 * i + a : Nat) : Int) + 1) / 7 = i ∧ (((7 * i + a : Nat) : Int) + 1) % 7 = a + 1 := by
    omega
  have column : (3 * (j : Int) + 1) / 3 = j ∧ 3 * (j : Int) + 1 ≠ 0 := by omega
  have tile : pictured (a + 1) 1 = .literal sign := by
    obtain ⟨at_, rfl⟩ | ⟨at_, rfl⟩ := marks <;> rw [at_] <;> rfl
  have side : 0 < sign * (i + 1) ↔ (a : Int) + 1 = 3 := by
    obtain ⟨_, rfl⟩ | ⟨_, rfl⟩ := marks <;> omega
  simp only [tile, leaves, Packet.step, filling, row, column.1, if_neg column.2]
  simp [known, listed, ← name, truth, side]

/-- Blue passes the cells of a false literal, whose rows begin with the picture's row `a`. -/
private theorem blue_literal {i : Nat} (known : i < formula.variables)
    (false_ : a = 2 ∧ value (i + 1) = false ∨ a = 5 ∧ value (i + 1) = true) :
    Leads formula value ⟨2, (7 * i + a, 1), .right⟩
      ⟨2, (7 * i + a, 3 * formula.clauses.length + 1), .right⟩ (formula.clauses.length * 5) := by
  refine Leads.chain (fun j => ⟨2, (7 * i + a, 3 * j + 1), .right⟩) _ fun j within => ?_
  have row : (7 * (i : Int) + a + 1) / 7 = i ∧ (7 * (i : Int) + a + 1) % 7 = a + 1 := by omega
  have turn (sign) :
      leaves formula value ⟨2, (7 * i + a + 1, 3 * j + 1), .down⟩ (.literal sign) = .right := by
    simp only [leaves, Packet.step, filling, row, if_neg (show 3 * (j : Int) + 1 ≠ 0 by omega)]
    obtain ⟨rfl, truth⟩ | ⟨rfl, truth⟩ := false_ <;> simp [truth]
  have top : Shows 7 formula.variables (7 * i + a) a := block known a rfl (by omega)
  have low : Shows 7 formula.variables (7 * i + a + 1) (a + 1) := block known _ (by omega) (by omega)
  have back : Shows 7 formula.variables (7 * i + a + 1 - 1) a := by simpa using top
  obtain ⟨rfl, -⟩ | ⟨rfl, -⟩ := false_ <;> exact
    (Leads.move .down top (block within 1)).trans <|
    (Leads.move .right low (block within 1) (turn _)).trans <|
    (Leads.move .right low (block within 2)).trans <|
    (Leads.move .up low (block within 3)).trans <|
    (Leads.move .right back (block within 3)).trans (.refl (by simp [Cell.next]; omega))

/-- Blue goes left along the first row of a variable. -/
private theorem blue_left {i column : Nat} (known : i < formula.variables)
    (range : column ≤ 3 * formula.clauses.length) :
    Leads formula value ⟨2, (7 * i + 1, column), .left⟩ ⟨2, (7 * i + 1 + 1, 0), .down⟩
      (column + 1) := by
  induction column with
  | zero => exact .move .down (block known 1) (first rfl)
  | succ column step =>
    refine (Leads.move .left (block known 1)
      (block (i := column / 3) (by omega) (column % 3 + 1) (by omega) (by omega)) ?_).trans
      (by simpa [Cell.next] using step (by omega))
    obtain shows | shows | shows : column % 3 = 0 ∨ column % 3 = 1 ∨ column % 3 = 2 := by omega
    all_goals rw [shows]; rfl

/-- Blue goes down the last column, to the next variable. -/
private theorem blue_down {i : Nat} (known : i < formula.variables) (gap : Nat) (heading : Direction)
    (range : 2 ≤ a ∧ a + gap = 7) :
    Leads formula value ⟨2, (7 * i + a, 3 * formula.clauses.length + 1), heading⟩
      ⟨2, (7 * (i + 1 : Nat) + 1, 3 * formula.clauses.length + 1), .down⟩ (gap + 1) := by
  have down : ∀ a < 8, 2 ≤ a → pictured a 4 = .b .down := by decide
  induction gap generalizing a heading
  all_goals refine (Leads.move .down (block known a rfl (by omega)) (last rfl)
    (by rw [down a (by omega) range.1]; rfl)).trans ?_
  · exact .refl (by simp [Cell.next]; omega)
  next step =>
    exact (Leads.refl (most := 0) (by simp [Cell.next]; omega)).trans <|
      (step (a := a + 1) .down (by omega)).trans (.refl rfl)

/-- Blue passes a variable. -/
private theorem blue_variable {i : Nat} (known : i < formula.variables) (heading : Direction) :
    Leads formula value ⟨2, (7 * i + 1, 3 * formula.clauses.length + 1), heading⟩
      ⟨2, (7 * (i + 1 : Nat) + 1, 3 * formula.clauses.length + 1), .down⟩
      (14 * (formula.clauses.length + 1)) := by
  have choice : leaves formula value ⟨2, (7 * i + 1 + 1, 0), .down⟩ (pictured 2 0) =
      if value (i + 1) then .down else .right := by
    simp [leaves, pictured, picture, Packet.step, filling,
      show (7 * (i : Int) + 1 + 1) / 7 = i by omega]
  refine (Leads.move .left (block known 1) (last rfl)).trans <|
    (Leads.refl (most := 0) (by simp [Cell.next])).trans <| (blue_left known (Nat.le_refl _)).trans ?_
  cases truth : value (i + 1) <;> rw [truth] at choice
  · exact (Leads.move .right (block known 2) (first rfl) choice).trans <|
      (Leads.refl (most := 0) (by simp [Cell.next]; omega)).trans <|
      (blue_literal known (.inl ⟨rfl, truth⟩)).trans <|
      (blue_down known 5 _ (by decide)).trans (.refl rfl)
  · exact (Leads.move .down (block known 2) (first rfl) choice).trans <|
      (Leads.move .down (block known 3) (first rfl)).trans <|
      (Leads.move .down (block known 4) (first rfl)).trans <|
      (Leads.move .right (block known 5) (first rfl)).trans <|
      (Leads.refl (most := 0) (by simp [Cell.next]; omega)).trans <|
      (blue_literal known (.inr ⟨rfl, truth⟩)).trans <|
      (blue_down known 2 _ (by decide)).trans (.refl rfl)

private theorem Leads.arrives (leads : Leads formula value p q (delay formula - 1))
    (home : (board formula).sinks[q.color]? = some q.cell) :
    ∃ moves < delay formula, (game formula).Arrives (.atOnce (filling value)) p 0 moves 1 := by
  have stops : ¬ (board formula).Free q.cell := (·.2 (List.mem_of_getElem? home))
  obtain ⟨moves, _, arrives⟩ := leads 0 (fun _ => ⟨0, Int.le_refl _,
    Game.arrives_zero.2 ⟨stops, (if_neg stops).trans (if_pos home)⟩⟩) 0
  exact ⟨moves, by omega, arrives⟩

/-- With a model's arrows, red is delivered in time. -/
theorem red_arrives (cnf : formula.ThreeCNF) (model : formula.HasModel value) :
    ∃ moves < delay formula,
      (game formula).Arrives (.atOnce (filling value)) ⟨0, (0, 0), .right⟩ 0 moves 1 :=
  ((Leads.move .right (first rfl) (first rfl)).trans <|
    (Leads.chain (fun j => ⟨0, (0, 3 * j + 1), .right⟩) _ fun _ => red_clause cnf model).trans
    (.refl rfl (by grind [delay]))).arrives rfl

/-- With the arrows of any values, blue is delivered in time. -/
theorem blue_arrives : ∃ moves < delay formula, (game formula).Arrives
    (.atOnce (filling value)) ⟨2, (1, 3 * formula.clauses.length + 1), .left⟩ 0 moves 1 :=
  (Leads.chain
    (fun i => ⟨2, (7 * i + 1, 3 * formula.clauses.length + 1), if i = 0 then .left else .down⟩)
    formula.variables (fun _ known => blue_variable known _) |>.trans
    (.refl rfl (by grind [delay]))).arrives rfl

end Tgingtli.SixSources
