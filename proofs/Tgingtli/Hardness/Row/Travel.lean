import Tgingtli.Game.Counting
import Tgingtli.Statement.Row

/-!
# A packet on one row

What becomes of a packet is bounded by the arrow that its first cell ever gets, whenever that is
placed. If all arrows point to their sinks and are placed at once, the bound is met.
-/
namespace Tgingtli.Row

open Game

variable {row : Row} {play : Play} {layout : Layout} {p : Packet} {emitted moves : Nat}

/-- The packet enters the red sink or an empty cell, from above or below. -/
def Admits (row : Row) (p : Packet) : Prop :=
  p.color < 2 ∧ p.cell.1 = 0 ∧ 0 ≤ p.cell.2 ∧ p.cell.2 ≤ row.cells ∧
    (p.heading = .down ∨ p.heading = .up)

/-- The arrows that a play ever places. -/
def final (play : Play) : Layout := fun cell => (play cell).map (·.2)

theorem final_atOnce : final (.atOnce layout) = layout := by
  funext cell; simp [final, Play.atOnce, Function.comp_def]

/-- Every arrow is `r<` or `b>`. -/
def Plain (layout : Layout) : Prop := ∀ cell a, layout cell = some a → ∃ red, a = arrow red

/-- The most that a packet can do for the bar, if these are all the arrows ever placed. -/
def worth (layout : Layout) (p : Packet) : Int :=
  if p.cell.2 = 0 then if p.color = 0 then 1 else -1
  else if layout p.cell = some (arrow (p.color = 0)) then 1
  else if (layout p.cell).map (·.color) = some p.color then 0
  else -1

theorem worth_bounds (layout : Layout) (p : Packet) : -1 ≤ worth layout p ∧ worth layout p ≤ 1 := by
  unfold worth; repeat' split
  all_goals omega

/-- How many columns lie between a packet and its sink. -/
def distance (row : Row) (p : Packet) : Int :=
  if p.color = 0 then p.cell.2 else row.cells + 1 - p.cell.2

theorem free_iff {cell : Cell} :
    row.game.board.Free cell ↔ cell.1 = 0 ∧ 1 ≤ cell.2 ∧ cell.2 ≤ row.cells := by
  simp [Board.Free, Board.Inside, game, Prod.ext_iff]; omega

private theorem delivered_iff : row.game.Arrives play p emitted 0 1 ↔
    p.color < 2 ∧ p.cell.1 = 0 ∧ row.distance p = 0 := by
  simp only [arrives_zero, Board.effect, free_iff, distance]
  obtain ⟨_ | _ | _, ⟨_, _⟩, _⟩ := p <;> simp [game] <;> omega

private theorem layoutAt_eq {cell : Cell} {a : Arrow} :
    row.game.layoutAt play emitted cell = some a ↔
      ∃ time ≤ emitted, play cell = some (time, a) := by
  simp only [layoutAt, game]; grind

private theorem step_color : (p.step layout).color = p.color := rfl

private theorem step_cell : (p.step layout).cell = p.cell.next (p.step layout).heading := rfl

private theorem step_turns {a : Arrow} (here : layout p.cell = some a) (own : a.color = p.color) :
    (p.step layout).heading = a.direction := by simp [Packet.step, here, own]

private theorem step_passes (other : ∀ a, layout p.cell = some a → a.color ≠ p.color) :
    (p.step layout).heading = p.heading := by simp only [Packet.step]; grind

/-- A move takes a packet one column closer if it heads for its sink, and otherwise no closer. -/
private theorem distance_step (p : Packet) (layout : Layout) :
    if (p.step layout).heading = (arrow (p.color = 0)).direction
    then row.distance (p.step layout) = row.distance p - 1 ∧ (p.step layout).cell.1 = p.cell.1
    else row.distance p ≤ row.distance (p.step layout) := by
  simp only [distance, step_color, step_cell (p := p)]
  obtain ⟨_, _⟩ := p.cell
  cases (p.step layout).heading <;> by_cases red : p.color = 0 <;>
    simp [arrow, Cell.next, red] <;> omega

/-- No packet beats the straight way. -/
theorem distance_le (ends : row.game.Arrives play p emitted moves 1) : row.distance p ≤ moves := by
  induction moves generalizing p emitted with
  | zero => exact Int.le_of_eq (delivered_iff.1 ends).2.2
  | succ moves step =>
    have := step (arrives_succ.1 ends).2
    have := row.distance_step p (row.game.layoutAt play emitted)
    split at this <;> omega

/-- No packet gets past an arrow of its color that points elsewhere than to its sink. -/
private theorem blocked {first : Packet} {time : Nat} {a : Arrow}
    (free : row.game.board.Free first.cell) (here : play first.cell = some (time, a))
    (own : a.color = first.color) (wrong : a.direction ≠ (arrow (first.color = 0)).direction)
    (down : time ≤ emitted) (same : p.color = first.color)
    (behind : row.distance first ≤ row.distance p) : ¬ row.game.Arrives play p emitted moves 1 := by
  rw [free_iff] at free
  induction moves generalizing p emitted with
  | zero => rw [delivered_iff]; unfold distance at *; omega
  | succ moves step =>
    rw [arrives_succ, free_iff]
    refine fun ⟨inside, ends⟩ => step (by omega) (step_color.trans same) ?_ ends
    have moved := row.distance_step p (row.game.layoutAt play emitted)
    by_cases level : row.distance first = row.distance p
    · have cell : p.cell = first.cell := by unfold distance at level; ext <;> omega
      rw [step_turns (layoutAt_eq.2 ⟨time, down, cell ▸ here⟩) (by omega), same,
        if_neg wrong] at moved
      omega
    · split at moved <;> omega

/-- A packet that is not turned crosses the row. -/
private theorem crosses (admitted : row.Admits p) (inner : p.cell.2 ≠ 0)
    (other : ∀ a, row.game.layoutAt play emitted p.cell = some a → a.color ≠ p.color) :
    row.game.Arrives play p emitted 1 (-1) := by
  obtain ⟨color, _, _, _, heading⟩ := admitted
  refine arrives_succ.2 ⟨free_iff.2 (by omega), ?_⟩
  simp only [arrives_zero, Board.effect, free_iff, step_cell, step_color, step_passes other]
  have : p.color = 0 ∨ p.color = 1 := by omega
  rcases this with color | color <;> rcases heading with heading | heading <;>
    simp [game, Cell.next, color, heading, show p.cell.1 = 0 by assumption]

/-- A packet that is worth -1 does damage at once. -/
theorem damages (admitted : row.Admits p) (bad : worth (final play) p < 0) :
    ∃ moves ≤ 1, row.game.Arrives play p emitted moves (-1) := by
  by_cases sink : p.cell.2 = 0
  · refine ⟨0, by omega, ?_⟩
    simp only [arrives_zero, Board.effect, free_iff]
    obtain ⟨_ | _ | _, ⟨_, _⟩, _⟩ := p <;> simp_all [game, worth]
    omega
  · refine ⟨1, by omega, crosses admitted sink fun a here own => ?_⟩
    obtain ⟨_, _, here⟩ := layoutAt_eq.1 here
    simp only [worth, sink, final, here, Option.map_some, own, if_true, if_false] at bad
    split at bad <;> omega

/-- Only a packet that is worth 1 can be delivered. -/
theorem worth_of_delivered (admitted : row.Admits p)
    (ends : row.game.Arrives play p emitted moves 1) :
    0 < worth (final play) p := by
  by_cases bad : worth (final play) p < 0
  · obtain ⟨_, _, damage⟩ := damages (emitted := emitted) admitted bad
    exact nomatch (ends.unique damage).2
  by_cases sink : p.cell.2 = 0
  · simp only [worth, sink, if_true] at bad ⊢; omega
  apply Classical.byContradiction fun low => ?_
  refine nomatch (ends.unique (crosses admitted sink fun a here own => ?_)).2
  obtain ⟨time, down, here⟩ := layoutAt_eq.1 here
  obtain ⟨color, _, _, _, _⟩ := admitted
  refine blocked (free_iff.2 (by omega)) here own (fun right => low ?_) down rfl
    (Int.le_refl _) ends
  have : a = arrow (p.color = 0) := by cases a; unfold arrow at *; grind
  simp [worth, sink, final, here, this]

/-- Among plain arrows, a packet that has turned to its sink goes straight there. -/
private theorem runs (plain : Plain layout) (color : p.color < 2) (level : p.cell.1 = 0)
    (far : row.distance p = moves) (near : moves ≤ row.cells)
    (turned : p.heading = (arrow (p.color = 0)).direction ∨
      layout p.cell = some (arrow (p.color = 0))) :
    row.game.Arrives (.atOnce layout) p emitted moves 1 := by
  have always (tick : Nat) : row.game.layoutAt (.atOnce layout) tick = layout := by
    funext cell; cases here : layout cell <;> simp [layoutAt, game, Play.atOnce, here]
  induction moves generalizing p emitted with
  | zero => exact delivered_iff.2 ⟨color, level, far⟩
  | succ moves step =>
    have heading : (p.step layout).heading = (arrow (p.color = 0)).direction := by
      have := plain p.cell
      simp only [Packet.step, arrow] at *; grind
    have moved := row.distance_step p layout
    rw [if_pos heading] at moved
    rw [arrives_succ, free_iff, always]
    exact ⟨by unfold distance at far; omega,
      step color (by omega) (by omega) (by omega) (.inl heading)⟩

/-- Plain arrows, placed at once, deliver within a round every packet that is not worth -1. -/
theorem delivers (plain : Plain layout) (admitted : row.Admits p) (good : 0 ≤ worth layout p) :
    ∃ moves ≤ row.cells, row.game.Arrives (.atOnce layout) p emitted moves 1 := by
  obtain ⟨color, level, _, _, _⟩ := admitted
  by_cases sink : p.cell.2 = 0
  · simp only [worth, sink, if_true] at good
    exact ⟨0, by omega, delivered_iff.2 ⟨color, level, by unfold distance; omega⟩⟩
  have here : layout p.cell = some (arrow (p.color = 0)) := by
    have := plain p.cell
    cases _ : layout p.cell <;> simp only [worth, arrow] at * <;> grind
  have : 0 ≤ row.distance p ∧ row.distance p ≤ row.cells := by unfold distance; omega
  exact ⟨(row.distance p).toNat, by omega, runs plain color level (by omega) (by omega) (.inr here)⟩

end Tgingtli.Row
