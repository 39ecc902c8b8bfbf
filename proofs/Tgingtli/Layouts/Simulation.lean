import Tgingtli.Statement.Goal

/-! When the packets of one board imitate those of another, they meet the same goal. -/
namespace Tgingtli

variable {board : Board} {layout : Layout} {p : Packet} {goal : Goal}

/-- The heading with which a packet leaves a cell that holds `arrow`. -/
def turn (arrow : Option Arrow) (color : Nat) (heading : Direction) : Direction :=
  match arrow with
  | some arrow => if arrow.color = color then arrow.direction else heading
  | none => heading

theorem Packet.step_eq_turn (p : Packet) (layout : Layout) :
    p.step layout = ⟨p.color, p.cell.next (turn (layout p.cell) p.color p.heading),
      turn (layout p.cell) p.color p.heading⟩ := rfl

theorem Board.not_free_of_sink {color : Nat} {cell : Cell} (sink : board.sinks[color]? = some cell) :
    ¬ board.Free cell :=
  fun free => free.2 (List.mem_of_getElem? sink)

theorem Delivered.does_no_damage (delivered : Delivered board layout p) :
    ¬ Damages board layout p := by
  induction delivered with
  | arrives sink =>
    rintro (⟨_, other⟩ | ⟨free, _⟩)
    · exact other sink
    · exact Board.not_free_of_sink sink free
  | moves free _ ih =>
    rintro (⟨stuck, _⟩ | ⟨_, later⟩)
    · exact stuck free
    · exact ih later

/-- Each packet `q` of `new` does what `original q` does on `old`, in one step or two. -/
structure Imitates (new : Board) (newLayout : Layout) (old : Board) (oldLayout : Layout)
    (original : Packet → Packet) : Prop where
  enters {q} : new.Enters q → old.Enters (original q)
  arrives {q} : q.color < new.sinks.length →
    old.sinks[(original q).color]? = some (original q).cell → Delivered new newLayout q
  free {q} : old.Free (original q).cell → new.Free q.cell
  moves {q} : q.color < new.sinks.length → old.Free (original q).cell →
    original (q.step newLayout) = (original q).step oldLayout ∨
      new.Free (q.step newLayout).cell ∧
        original ((q.step newLayout).step newLayout) = (original q).step oldLayout

namespace Imitates

variable {new old : Board} {newLayout oldLayout : Layout} {original : Packet → Packet} {q : Packet}

theorem delivered (h : Imitates new newLayout old oldLayout original)
    (known : q.color < new.sinks.length) (delivered : Delivered old oldLayout (original q)) :
    Delivered new newLayout q := by
  generalize same : original q = p at delivered
  induction delivered generalizing q with
  | arrives sink => exact h.arrives known (same ▸ sink)
  | moves free _ ih =>
    subst same
    refine .moves (h.free free) ?_
    rcases h.moves known free with once | ⟨free', twice⟩
    · exact ih (q := q.step newLayout) known once
    · exact .moves free' (ih (q := (q.step newLayout).step newLayout) known twice)

theorem damages (h : Imitates new newLayout old oldLayout original)
    (known : q.color < new.sinks.length) (damages : Damages new newLayout q) :
    Damages old oldLayout (original q) := by
  have stuck {q} (known : q.color < new.sinks.length) (damages : Damages new newLayout q)
      (stuck : ¬ old.Free (original q).cell) : Damages old oldLayout (original q) :=
    .strays stuck fun sink => (h.arrives known sink).does_no_damage damages
  -- The induction carries the next step along, since a move may take two.
  suffices Damages old oldLayout (original q) ∧
      (new.Free q.cell → Damages old oldLayout (original (q.step newLayout))) from this.1
  induction damages with
  | strays off other => exact ⟨stuck known (.strays off other) (mt h.free off), (absurd · off)⟩
  | @moves q free later ih =>
    obtain ⟨next, afterNext⟩ := ih known
    refine ⟨?_, fun _ => next⟩
    by_cases oldFree : old.Free (original q).cell
    · rcases h.moves known oldFree with once | ⟨free', twice⟩
      · exact .moves oldFree (once ▸ next)
      · exact .moves oldFree (twice ▸ afterNext free')
    · exact stuck known (.moves free later) oldFree

end Imitates

theorem Board.Solvable.of_imitates {new old : Board} (solvable : old.Solvable goal)
    (newLayout : Layout → Layout) (original : Packet → Packet)
    (h : ∀ layout, Imitates new (newLayout layout) old layout original) : new.Solvable goal := by
  obtain ⟨layout, good⟩ := solvable
  refine ⟨newLayout layout, fun q enters => ?_⟩
  have allowed := good _ ((h layout).enters enters)
  cases goal with
  | perfect => exact (h layout).delivered enters.1 allowed
  | damageFree => exact mt ((h layout).damages enters.1) allowed

/-- A packet enters at a cell with no margin behind it. -/
theorem Board.enters_iff_edge : board.Enters p ↔ p.color < board.sinks.length ∧
    board.Inside p.cell ∧ match p.heading with
      | .up => p.cell.1 = board.height - 1 | .down => p.cell.1 = 0
      | .left => p.cell.2 = board.width - 1 | .right => p.cell.2 = 0 := by
  obtain ⟨color, ⟨row, column⟩, heading⟩ := p
  refine and_congr_right fun _ => and_congr_right fun inside => ⟨?_, fun edge => ?_⟩
  · rintro ⟨⟨r, c⟩, outside, next⟩
    cases heading <;> grind [Board.Inside, Cell.next]
  · cases heading
    · exact ⟨(row + 1, column), by grind [Board.Inside, Cell.next]⟩
    · exact ⟨(row - 1, column), by grind [Board.Inside, Cell.next]⟩
    · exact ⟨(row, column + 1), by grind [Board.Inside, Cell.next]⟩
    · exact ⟨(row, column - 1), by grind [Board.Inside, Cell.next]⟩

end Tgingtli
