import Tgingtli.Statement.Counts

/-!
# A way to make a layout damage-free

Give some free cells a color. If every packet that enters, and every colored cell in some
direction, has a cell or the sink of its color in sight, then point the arrows that way: no packet
ever gets past the next cell of its color.
-/
namespace Tgingtli

variable {board : Board} {painted : Cell → Option Nat}

/-- From `start`, one comes to the sink or a cell of this color, and to no other sink first. -/
def Board.Aims (board : Board) (painted : Cell → Option Nat) (color : Nat) (start : Cell)
    (way : Direction) : Prop :=
  ∃ target, start.Faces way target ∧ board.Inside target ∧
    (board.sinks[color]? = some target ∨ painted target = some color ∧ target ∉ board.sinks) ∧
    ∀ sink ∈ board.sinks, start.Faces way sink → ¬ sink.Faces way target

private theorem faces_next {start target : Cell} {way : Direction}
    (faces : start.Faces way target) :
    start.Faces way (start.next way) ∧
      (start.next way = target ∨ (start.next way).Faces way target) ∧
      ∀ other, (start.next way).Faces way other → start.Faces way other := by
  obtain ⟨_, _⟩ := start
  obtain ⟨_, _⟩ := target
  cases way <;> simp only [Cell.Faces, Cell.next, Prod.mk.injEq] at * <;> grind

private theorem inside_next {start target : Cell} {way : Direction}
    (faces : start.Faces way target) (one : board.Inside start) (other : board.Inside target) :
    board.Inside (start.next way) := by
  obtain ⟨_, _⟩ := start
  cases way <;> simp only [Cell.Faces, Cell.next, Board.Inside] at * <;> omega

theorem damageFree_of_aims
    (cells : ∀ cell color, board.Inside cell → painted cell = some color →
      ∃ way, board.Aims painted color cell way)
    (edges : ∀ color < board.sinks.length, ∀ start way, ¬ board.Inside start →
      board.Inside (start.next way) → board.Aims painted color start way) :
    ∃ layout, DamageFree board layout := by
  have ⟨way, aims⟩ : ∃ way : Cell → Direction, ∀ cell color, board.Inside cell →
      painted cell = some color → board.Aims painted color cell (way cell) := by
    refine Classical.axiomOfChoice (r := fun cell way => ∀ color, board.Inside cell →
      painted cell = some color → board.Aims painted color cell way) fun cell => ?_
    by_cases colored : ∃ color, board.Inside cell ∧ painted cell = some color
    · obtain ⟨color, inside, own⟩ := colored
      exact (cells _ _ inside own).imp fun _ _ => by grind
    · exact ⟨.up, by grind⟩
  refine ⟨fun cell => (painted cell).map (⟨·, way cell⟩), ?_⟩
  intro packet ⟨color, inside, start, outside, enters⟩ damages
  have safe := edges _ color start _ outside (enters ▸ inside)
  clear color outside
  induction damages generalizing start with
  | @strays p stopped foreign =>
    obtain ⟨target, faces, _, own, clear⟩ := safe
    have := faces_next faces
    grind [Board.Free]
  | @moves p free _ later =>
    have onward : board.Aims painted p.color p.cell
        (p.step fun cell => (painted cell).map (⟨·, way cell⟩)).heading := by
      by_cases own : painted p.cell = some p.color
      · simpa [Packet.step, own] using aims _ _ inside own
      · have straight :
            (p.step fun cell => (painted cell).map (⟨·, way cell⟩)).heading = p.heading := by
          cases there : painted p.cell <;> simp_all [Packet.step]
        obtain ⟨target, faces, within, home, clear⟩ := safe
        have := faces_next faces
        have : board.sinks[p.color]? ≠ some p.cell := fun at_sink =>
          free.2 (List.mem_of_getElem? at_sink)
        exact ⟨target, by grind, within, home, by grind⟩
    have ⟨_, faces, within, _⟩ := onward
    exact later (inside_next faces inside within) p.cell rfl onward

end Tgingtli
