import Tgingtli.DamageFree.Frame

/-! Every packet that enters the frame of `Frame.lean` has a cell or the sink of its color ahead. -/
namespace Tgingtli.Frame

variable {board : Board} {k color : Nat} {omitted : Cell → Direction → Nat}

/-- The color that a line with no sink leaves out, at the end where packets come in this way. -/
private def spare : Direction → Nat
  | .down | .right => 0
  | .up | .left => 1

/-- The right color to leave out at an edge. -/
private def Omits (board : Board) (start : Cell) (way : Direction) (color : Nat) : Prop :=
  color < board.sinks.length ∧
    ((∀ sink ∈ board.sinks, ¬ start.Faces way sink) → color = spare way) ∧
    ((∃ sink ∈ board.sinks, start.Faces way sink) → ∀ painted, board.Aims painted color start way)

private theorem nearest (start : Cell) (way : Direction) (sinks : List Cell)
    (some : ∃ sink ∈ sinks, start.Faces way sink) : ∃ sink ∈ sinks, start.Faces way sink ∧
      ∀ other ∈ sinks, start.Faces way other → ¬ other.Faces way sink := by
  have trans (a b c : Cell) : a.Faces way b → b.Faces way c → a.Faces way c := by
    cases way <;> simp only [Cell.Faces] <;> omega
  have strict (a : Cell) : ¬ a.Faces way a := by cases way <;> simp [Cell.Faces]
  induction sinks with
  | nil => simp at some
  | cons first rest step =>
    by_cases later : ∃ sink ∈ rest, start.Faces way sink
    · obtain ⟨sink, mem, faces, least⟩ := step later
      by_cases before : start.Faces way first ∧ first.Faces way sink
      · exact ⟨first, by simp, before.1, by grind⟩
      · exact ⟨sink, by simp [mem], faces, by grind⟩
    · exact ⟨first, by simp, by grind, by grind⟩

private theorem exists_omits (colors : board.HasColors (k + 1)) (two : 1 ≤ k) (start : Cell)
    (way : Direction) : ∃ color, Omits board start way color := by
  by_cases some : ∃ sink ∈ board.sinks, start.Faces way sink
  · obtain ⟨sink, mem, faces, least⟩ := nearest start way _ some
    obtain ⟨color, known, rfl⟩ := List.getElem_of_mem mem
    exact ⟨color, known, fun none => absurd faces (none _ mem),
      fun _ _ => ⟨_, faces, colors.2.1 _ mem, .inl (by simp), least⟩⟩
  · exact ⟨spare way, by have := colors.1; cases way <;> simp only [spare] <;> omega,
      fun _ => rfl, fun faced => absurd faced some⟩

private theorem exists_depth {left : Nat} (known : color ≤ k) (_ : left ≤ k)
    (other : color ≠ left) :
    ∃ depth : Int, 0 ≤ depth ∧ depth < k ∧ skip left depth = color :=
  ⟨if color < left then color else color - 1, by grind [skip]⟩

/-- The cell at a depth from an edge. -/
private def ahead (start : Cell) (depth : Int) : Direction → Cell
  | .down => (start.1 + 1 + depth, start.2)
  | .up => (start.1 - 1 - depth, start.2)
  | .right => (start.1, start.2 + 1 + depth)
  | .left => (start.1, start.2 - 1 - depth)

/-- The edge is at an end of a middle line. -/
private def Middle (board : Board) (k : Nat) (start : Cell) : Direction → Prop
  | .down => start.1 = -1 ∧ ¬ Outer k board.width start.2
  | .up => start.1 = board.height ∧ ¬ Outer k board.width start.2
  | .right => start.2 = -1 ∧ ¬ Outer k board.height start.1
  | .left => start.2 = board.width ∧ ¬ Outer k board.height start.1

private theorem paint_ahead (roomy : Roomy board k) {start : Cell} {way : Direction} {depth : Int}
    (middle : Middle board k start way) (_ : 0 ≤ depth) (_ : depth < k) :
    board.Inside (ahead start depth way) ∧ ahead start depth way ∉ board.sinks ∧
      paint board k omitted (ahead start depth way) = skip (omitted start way) depth := by
  obtain ⟨row, column⟩ := start
  have ⟨_, _, _, inner⟩ := roomy
  refine ⟨?_, fun sink => ?_, ?_⟩
  · cases way <;> simp only [Middle, ahead, Board.Inside] at middle ⊢ <;> omega
  · have := inner _ sink
    cases way <;> simp only [Middle, ahead] at middle this <;> omega
  · cases way <;> obtain ⟨rfl, middle⟩ := middle <;> simp only [ahead] at middle ⊢
    all_goals rw [paint]; repeat rw [if_neg (by omega)]
    all_goals rw [if_pos (by omega)]; congr 2; omega

private theorem middle_aims (roomy : Roomy board k) (colors : board.sinks.length = k + 1)
    (omits : ∀ start way, Omits board start way (omitted start way)) (known : color ≤ k)
    {start : Cell} {way : Direction} (middle : Middle board k start way) :
    board.Aims (paint board k omitted) color start way := by
  have ⟨_, _, _, inner⟩ := roomy
  have ⟨small, empty, faced⟩ := omits start way
  by_cases left : color = omitted start way
  case neg =>
    obtain ⟨depth, low, high, has⟩ := exists_depth known (by omega) left
    obtain ⟨inside, free, own⟩ := paint_ahead (omitted := omitted) roomy middle low high
    refine ⟨_, ?_, inside, .inr ⟨has ▸ own, free⟩, fun sink mem => ?_⟩
    · cases way <;> exact ⟨rfl, by simp only [ahead]; omega⟩
    · have := inner _ mem
      cases way <;> simp only [Middle, ahead, Cell.Faces] at middle ⊢ <;> omega
  by_cases some : ∃ sink ∈ board.sinks, start.Faces way sink
  · exact left ▸ faced some _
  have none : ∀ sink ∈ board.sinks, ¬ start.Faces way sink :=
    fun _ mem faces => some ⟨_, mem, faces⟩
  -- The line has no sink, so its far end has this color.
  obtain ⟨far, back, opposite, differs, clear, faces⟩ : ∃ far back, Middle board k far back ∧
      spare way ≠ spare back ∧ (∀ sink ∈ board.sinks, ¬ far.Faces back sink) ∧
      ∀ depth : Int, depth < k → start.Faces way (ahead far depth back) := by
    have both (sink) (mem) := And.intro (inner sink mem) (none sink mem)
    cases way <;> simp only [Middle, Cell.Faces] at middle both
    case' up => refine ⟨(-1, start.2), .down, ?_⟩
    case' down => refine ⟨(board.height, start.2), .up, ?_⟩
    case' left => refine ⟨(start.1, -1), .right, ?_⟩
    case' right => refine ⟨(start.1, board.width), .left, ?_⟩
    all_goals exact ⟨⟨rfl, middle.2⟩, by decide,
      fun sink mem => by have := both sink mem; simp only [Cell.Faces]; omega,
      fun _ _ => ⟨rfl, by simp only [ahead]; omega⟩⟩
  have ⟨_, empty', _⟩ := omits far back
  obtain ⟨depth, low, high, has⟩ := exists_depth (left := omitted far back) known (by omega)
    (by rwa [left, empty none, empty' clear])
  obtain ⟨inside, free, own⟩ := paint_ahead (omitted := omitted) roomy opposite low high
  exact ⟨_, faces _ high, inside, .inr ⟨has ▸ own, free⟩,
    fun _ mem faces => absurd faces (none _ mem)⟩

private theorem damageFree (roomy : Roomy board k) (colors : board.HasColors (k + 1)) :
    ∃ layout, DamageFree board layout := by
  have omits := exists_omits colors (by have := roomy.many; omega)
  have spec (start way) := Classical.choose_spec (omits start way)
  generalize chosen : (fun start way => Classical.choose (omits start way)) = omitted
  refine damageFree_of_aims (cells_aim (omitted := omitted) roomy) ?_
  intro color known ⟨row, column⟩ way outside inside
  have known : color ≤ k := by have := colors.1; omega
  by_cases middle : Middle board k (row, column) way
  · exact middle_aims roomy colors.1 (chosen ▸ spec) known middle
  cases way <;> simp only [Middle, Board.Inside, Cell.next] at middle outside inside
  case up | down =>
    obtain ⟨other, _, _, _, own⟩ :=
      in_column (omitted := omitted) (line := column) roomy (by omega) (by omega) known
    exact aims_along roomy (target := (other, column)) ⟨rfl, by simp only; omega⟩
      (by simp only [Board.Inside]; omega) own (.inr ⟨rfl, by simp only; omega⟩)
  case left | right =>
    obtain ⟨other, _, _, _, own⟩ :=
      in_row (omitted := omitted) (line := row) roomy (by omega) (by omega) known
    exact aims_along roomy (target := (row, other)) ⟨rfl, by simp only; omega⟩
      (by simp only [Board.Inside]; omega) own (.inl ⟨rfl, by simp only; omega⟩)

/-- A board with wide margins and five colors or more has a damage-free layout. -/
theorem damageFree_of_margins {c : Nat} (colors : board.HasColors c) (many : 5 ≤ c)
    (wide : board.WideMargins) : ∃ layout, DamageFree board layout := by
  obtain ⟨k, rfl⟩ : ∃ k, c = k + 1 := ⟨c - 1, by omega⟩
  have inner : ∀ sink ∈ board.sinks,
      ¬ Outer k board.height sink.1 ∧ ¬ Outer k board.width sink.2 := fun sink mem => by
    have := And.intro (And.intro (wide _ mem .up) (wide _ mem .down))
      (And.intro (wide _ mem .left) (wide _ mem .right))
    simp only [Board.margin, colors.1] at this
    omega
  obtain ⟨sink, mem⟩ := List.exists_mem_of_length_eq_add_one colors.1
  have := inner sink mem
  exact damageFree ⟨by omega, by omega, by omega, inner⟩ colors

end Tgingtli.Frame
