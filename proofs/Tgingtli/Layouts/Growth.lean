import Tgingtli.Layouts.Symmetry

/-!
# Growth: a solvable board stays solvable when an empty line is put in

The row above the new one is copied into it, with an arrow pointing up under each sink. A packet
then does in either copy what it did in the original, and spends one more step to cross both.
-/
namespace Tgingtli

variable {board small large : Board} {goal : Goal} {c k : Nat}

/-- The cell that `cell` is a copy of, when row `r` is doubled. -/
private def collapse (r : Nat) (cell : Cell) : Cell :=
  (if cell.1 ≤ r then cell.1 else cell.1 - 1, cell.2)

private def doubled (board : Board) (r : Nat) (layout : Layout) : Layout := fun cell =>
  if collapse r cell ∈ board.sinks then some ⟨board.sinks.idxOf (collapse r cell), .up⟩
  else layout (collapse r cell)

private theorem mem_insertRow {r : Nat} {cell : Cell} :
    cell ∈ (board.insertRow (r + 1)).sinks ↔ cell.1 ≠ r + 1 ∧ collapse r cell ∈ board.sinks := by
  simp only [Board.insertRow, List.mem_map]
  exact ⟨by grind [collapse], fun ⟨_, sink⟩ => ⟨_, sink, by grind [collapse]⟩⟩

private theorem turn_turn (arrow : Option Arrow) (color : Nat) (heading : Direction) :
    turn arrow color (turn arrow color heading) = turn arrow color heading := by
  cases arrow <;> grind [turn]

private theorem doubled_imitates {r : Nat} (colors : board.HasColors c) (row : r < board.height)
    (layout : Layout) : Imitates (board.insertRow (r + 1)) (doubled board r layout) board layout
      fun q => { q with cell := collapse r q.cell } := by
  obtain ⟨-, within, distinct⟩ := colors
  have inside (cell) : (board.insertRow (r + 1)).Inside cell ↔ board.Inside (collapse r cell) := by
    grind [Board.Inside, Board.insertRow, collapse]
  have free {cell} (free : board.Free (collapse r cell)) : (board.insertRow (r + 1)).Free cell :=
    ⟨(inside _).2 free.1, fun sink => free.2 (mem_insertRow.1 sink).2⟩
  refine ⟨?_, ?_, free, ?_⟩
  · rintro ⟨color, cell, heading⟩
    simp only [Board.enters_iff_edge, inside]
    cases heading <;> grind [Board.insertRow, collapse]
  · rintro ⟨color, cell, heading⟩ - (sink : board.sinks[color]? = some (collapse r cell))
    obtain ⟨known, same⟩ := List.getElem?_eq_some_iff.1 sink
    by_cases new : cell.1 = r + 1
    · have arrow : doubled board r layout cell = some ⟨color, .up⟩ := by
        simp [doubled, ← same, distinct.idxOf_getElem]
      have onBoard := (inside _).2 (within _ (List.mem_of_getElem? sink))
      refine .moves ⟨onBoard, by simp [mem_insertRow, new]⟩ (.arrives ?_)
      simp only [Packet.step, arrow, Board.insertRow, List.getElem?_map, sink]
      grind [collapse, Cell.next]
    · exact .arrives (by grind [Board.insertRow, collapse])
  · rintro ⟨color, cell, heading⟩ - (oldFree : board.Free (collapse r cell))
    have copy {other} (same : collapse r other = collapse r cell) :
        doubled board r layout other = layout (collapse r cell) := by
      simp [doubled, same, oldFree.2]
    have again := turn_turn (layout (collapse r cell)) color heading
    simp only [Packet.step_eq_turn, copy rfl]
    generalize turn _ color heading = out at again
    by_cases crosses : collapse r (cell.next out) = collapse r cell
    · refine .inr ⟨free (crosses ▸ oldFree), ?_⟩
      rw [copy crosses, again]
      cases out <;> grind [collapse, Cell.next]
    · left
      cases out <;> grind [collapse, Cell.next]

theorem Board.Solvable.insertRow (solvable : board.Solvable goal) (colors : board.HasColors c)
    (within : k ≤ board.height) : (board.insertRow k).Solvable goal := by
  have below {board : Board} {r} (solvable : board.Solvable goal) (colors : board.HasColors c)
      (row : r < board.height) : (board.insertRow (r + 1)).Solvable goal :=
    solvable.of_imitates _ _ (doubled_imitates colors row)
  rcases k with _ | r
  · rcases height : board.height with _ | r
    · have : board.sinks = [] :=
        List.eq_nil_iff_forall_not_mem.2 fun sink mem => by grind [Inside, colors.2.1 sink mem]
      exact ⟨fun _ => none, fun _ enters => by simp [Enters, Board.insertRow, this] at enters⟩
    · -- A new top row is a new bottom row, upside down.
      have last : r < board.flip.height := by simp [Board.flip, height]
      have := (below solvable.flip (board.flip_mirrors.hasColors.2 colors) last).flip
      rw [flip_insertRow last, flip_flip] at this
      simpa [Board.flip, height] using this
  · exact below solvable colors within

theorem Board.insertRow_hasColors (within : k ≤ board.height) :
    (board.insertRow k).HasColors c ↔ board.HasColors c := by
  simp only [HasColors, insertRow, List.length_map, List.forall_mem_map, List.Nodup,
    List.pairwise_map]
  refine and_congr_right fun _ => and_congr (forall₂_congr ?_) (List.Pairwise.iff ?_)
  · grind [Inside]
  · grind

theorem Board.GrowsInto.refl (board : Board) : board.GrowsInto board := .recolor board (.refl _)

theorem Board.Precedes.growsInto (precedes : small.Precedes large) : small.GrowsInto large := by
  rcases precedes with ⟨k, within, rfl⟩ | ⟨k, within, rfl⟩
  · exact .insertRow _ within
  · have := (GrowsInto.transpose small).trans ((GrowsInto.insertRow _ within).trans (.transpose _))
    rwa [transpose_insertRow, transpose_transpose] at this

theorem Board.GrowsInto.hasColors (grows : small.GrowsInto large) :
    large.HasColors c ↔ small.HasColors c := by
  induction grows with
  | flip board => exact board.flip_mirrors.hasColors
  | transpose board => exact board.transpose_mirrors.hasColors
  | recolor board same => simp only [HasColors, same.length_eq, same.mem_iff, same.nodup_iff]; rfl
  | insertRow board within => exact insertRow_hasColors within
  | trans _ _ first second => exact second.trans first

/-- Among boards of `c` colors, `P` is kept by every symmetry and every new empty line. -/
def SurvivesGrowth (c : Nat) (P : Board → Prop) : Prop :=
  ∀ {small large : Board}, small.GrowsInto large → small.HasColors c → P small → P large

theorem SurvivesGrowth.of_steps {P : Board → Prop}
    (mirror : ∀ {board : Board}, board.HasColors c → P board → P board.flip ∧ P board.transpose)
    (recolor : ∀ {board : Board} {sinks}, board.sinks.Perm sinks → board.HasColors c → P board →
      P { board with sinks })
    (insertRow : ∀ {board : Board} {k}, k ≤ board.height → board.HasColors c → P board →
      P (board.insertRow k)) : SurvivesGrowth c P := by
  intro small large grows
  induction grows with
  | flip => exact fun colors holds => (mirror colors holds).1
  | transpose => exact fun colors holds => (mirror colors holds).2
  | recolor _ same => exact recolor same
  | insertRow _ within => exact insertRow within
  | trans grows _ first second =>
    exact fun colors holds => second (grows.hasColors.2 colors) (first colors holds)

theorem solvable_survivesGrowth (c : Nat) (goal : Goal) : SurvivesGrowth c (·.Solvable goal) :=
  SurvivesGrowth.of_steps (P := (·.Solvable goal))
    (fun _ solvable => ⟨solvable.flip, solvable.transpose⟩)
    (fun same colors solvable => solvable.recolor colors.2.2 same)
    (fun within colors solvable => solvable.insertRow colors within)

end Tgingtli
