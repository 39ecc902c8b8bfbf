import Tgingtli.NoLayout.Sight
import Tgingtli.Statement.Coloring

/-! Lines of sight, and walks in the graphs of Lemma 4.1. -/
namespace Tgingtli

variable {board : Board} {coloring : Coloring} {i : Nat} {a b c : Cell} {way : Direction}
  {related : Cell → Cell → Prop}

theorem Walk.trans (first : Walk related a b) (second : Walk related b c) : Walk related a c := by
  induction first with
  | stay => exact second
  | step edge _ ih => exact .step edge (ih second)

theorem Walk.symm (symmetric : ∀ {a b}, related a b → related b a) (h : Walk related a b) :
    Walk related b a := by
  induction h with
  | stay => exact .stay
  | step edge _ ih => exact ih.trans (.step (symmetric edge) .stay)

theorem Board.InSight.symm (h : board.InSight i a way b) : ∃ back, board.InSight i b back a := by
  obtain ⟨back, reverse⟩ : ∃ back, ∀ a b : Cell, b.Faces back a ↔ a.Faces way b := by
    refine ⟨match way with | .up => .down | .down => .up | .left => .right | .right => .left, ?_⟩
    cases way <;> exact fun _ _ => and_congr_left' eq_comm
  exact ⟨back, (reverse _ _).2 h.1, fun sink m one two =>
    h.2 sink m ((reverse _ _).1 two) ((reverse _ _).1 one)⟩

theorem Board.Visible.symm : board.Visible coloring i a b → board.Visible coloring i b a :=
  fun ⟨one, other, inside, _, sight⟩ => ⟨other, one, inside.symm, sight.symm⟩

theorem Board.inSight_next (cell : Cell) (way : Direction) :
    board.InSight i cell way (cell.next way) := by
  cases way <;> grind [InSight, Cell.Faces, Cell.next]

/-- Of two cells in one direction from a third, one lies on the way to the other. -/
theorem Cell.Faces.total (one : a.Faces way b) (other : a.Faces way c) :
    b = c ∨ b.Faces way c ∨ c.Faces way b := by
  cases way <;> grind [Faces]

theorem Board.InSight.trans (one : board.InSight i a way b) (sinkless : b ∉ board.sinks)
    (two : board.InSight i b way c) : board.InSight i a way c :=
  ⟨one.1.trans two.1, fun sink m before after =>
    match before.total one.1 with
    | .inl same => absurd (same ▸ m) sinkless
    | .inr (.inl early) => one.2 sink m before early
    | .inr (.inr late) => two.2 sink m late after⟩

/-- What is in sight is also in sight from a cell on the way. -/
theorem Board.InSight.nearer (h : board.InSight i a way c) (before : a.Faces way b)
    (after : b.Faces way c) : board.InSight i b way c :=
  ⟨after, fun sink m late => h.2 sink m (before.trans late)⟩

/-- A boundary edge faces the board in one direction only. -/
theorem Board.Edge.way_eq {other : Direction} (edge : board.Edge a) (inside : board.Inside b)
    (inside' : board.Inside c) (faces : a.Faces way b) (faces' : a.Faces other c) :
    other = way := by
  have out := edge.1
  cases way <;> cases other <;> first | rfl | (simp only [Inside, Cell.Faces] at *; omega)

/-- It is enough that all vertices have a walk to one. -/
theorem Board.connected_of_root (root : Cell)
    (h : ∀ vertex, board.Vertex coloring i vertex → Walk (board.Visible coloring i) vertex root) :
    board.Connected coloring i :=
  fun _ _ one other => (h _ one).trans ((h _ other).symm Visible.symm)

theorem Board.SpanningTree.connected {parent : Cell → Cell} {root : Cell}
    (tree : board.SpanningTree coloring i parent) (sink : board.sinks[i]? = some root) :
    board.Connected coloring i := by
  obtain ⟨depth, falls⟩ := tree
  refine connected_of_root root fun vertex => ?_
  induction vertex using (measure depth).wf.induction with | _ vertex ih
  intro h
  by_cases same : root = vertex
  · exact same ▸ .stay
  obtain ⟨visible, lower⟩ := falls vertex h (by simpa [sink])
  exact .step visible (ih _ lower visible.2.1)

end Tgingtli
