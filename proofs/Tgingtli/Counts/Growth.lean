import Tgingtli.Counts.Embedding
import Tgingtli.Layouts.Growth
import Tgingtli.NoLayout.Stretch

/-! A board that passes the counts still does when it is reflected, recolored or grown. -/
namespace Tgingtli

variable {board : Board} {c : Nat}

theorem Embeds.insertRow (board : Board) (k : Nat) :
    Embeds board (board.insertRow k) (Cell.shiftRow k) id where
  sinks := .refl _
  injective := by grind [Cell.shiftRow]
  turns := .refl _
  faces _ d _ := by cases d <;> grind [Cell.shiftRow, Cell.Faces]
  margin _ d := by cases d <;> grind [Cell.shiftRow, Board.margin, Board.insertRow]
  crossing one other := ⟨(one.1, other.2), rfl⟩

theorem Embeds.insertColumn (board : Board) (k : Nat) :
    Embeds board (board.insertColumn k) (Cell.shiftColumn k) id where
  sinks := .refl _
  injective := by grind [Cell.shiftColumn]
  turns := .refl _
  faces _ d _ := by cases d <;> grind [Cell.shiftColumn, Cell.Faces]
  margin _ d := by cases d <;> grind [Cell.shiftColumn, Board.margin, Board.insertColumn]
  crossing one other := ⟨(one.1, other.2), rfl⟩

theorem Embeds.flip (board : Board) : Embeds board board.flip board.flipCell Direction.flip where
  sinks := .refl _
  injective := by grind [Board.flipCell]
  turns := by decide
  faces _ d _ := by cases d <;> grind [Board.flipCell, Direction.flip, Cell.Faces]
  margin _ d := by cases d <;> grind [Board.flipCell, Direction.flip, Board.margin, Board.flip]
  crossing one other := ⟨(one.1, other.2), rfl⟩

theorem Embeds.transpose (board : Board) :
    Embeds board board.transpose Prod.swap Direction.transpose where
  sinks := .refl _
  injective _ _ := congrArg Prod.swap
  turns := by decide
  faces _ d _ := by cases d <;> rfl
  margin _ d := by cases d <;> exact Int.le_refl _
  crossing one other := ⟨(other.1, one.2), rfl⟩

theorem Embeds.recolor {sinks : List Cell} (same : board.sinks.Perm sinks) :
    Embeds board { board with sinks } id id where
  sinks := by simpa using same.symm
  injective _ _ := id
  turns := .refl _
  faces _ _ _ := .rfl
  margin _ _ := Int.le_refl _
  crossing _ _ := ⟨_, rfl⟩

/-! How many rows, and how many columns, hold a sink. -/

theorem Board.sinkLines_flip (board : Board) :
    board.flip.sinkRows = board.sinkRows ∧ board.flip.sinkColumns = board.sinkColumns :=
  ⟨(Embeds.flip board).lines (board.height - 1 - ·) (by omega),
    (Embeds.flip board).lines id fun _ _ => id⟩

theorem Board.sinkLines_transpose (board : Board) :
    board.transpose.sinkRows = board.sinkColumns ∧ board.transpose.sinkColumns = board.sinkRows :=
  ⟨(Embeds.transpose board).lines id fun _ _ => id, (Embeds.transpose board).lines id fun _ _ => id⟩

theorem Board.sinkLines_recolor {sinks : List Cell} (same : board.sinks.Perm sinks) :
    { board with sinks }.sinkRows = board.sinkRows ∧
      { board with sinks }.sinkColumns = board.sinkColumns :=
  ⟨(Embeds.recolor same).lines id fun _ _ => id, (Embeds.recolor same).lines id fun _ _ => id⟩

theorem Board.sinkLines_insertRow (board : Board) (k : Nat) :
    (board.insertRow k).sinkRows = board.sinkRows ∧
      (board.insertRow k).sinkColumns = board.sinkColumns :=
  ⟨(Embeds.insertRow board k).lines (fun row => if row < k then row else row + 1) (by omega),
    (Embeds.insertRow board k).lines id fun _ _ => id⟩

theorem Board.sinkLines_stretch (board : Board) (rows columns : List Nat) :
    (board.stretch rows columns).sinkRows = board.sinkRows ∧
      (board.stretch rows columns).sinkColumns = board.sinkColumns := by
  have injective lines a b : stretchLine lines a = stretchLine lines b → a = b := by
    have := @stretchLine_lt lines a b
    have := @stretchLine_lt lines b a
    omega
  refine ⟨length_eraseDups_eq _ (injective rows) ?_, length_eraseDups_eq _ (injective columns) ?_⟩
  all_goals simp [stretch, Cell.stretch, Function.comp_def]

/-- The margins make a line at least as long as the `c` arrows that it needs. -/
theorem Board.WideMargins.long (margins : board.WideMargins) (colors : board.HasColors c) :
    c ≤ board.width := by
  obtain ⟨rfl, -⟩ := colors
  by_cases none : board.sinks.length = 0
  · omega
  obtain ⟨sink, m⟩ := List.exists_mem_of_length_pos (Nat.pos_of_ne_zero none)
  have := margins sink m .left
  have := margins sink m .right
  simp only [margin] at *
  omega

theorem wideMargins_survivesGrowth (c : Nat) : SurvivesGrowth c Board.WideMargins :=
  SurvivesGrowth.of_steps
    (fun _ h => ⟨(Embeds.flip _).wideMargins h, (Embeds.transpose _).wideMargins h⟩)
    (fun same _ => (Embeds.recolor same).wideMargins) fun _ _ => (Embeds.insertRow _ _).wideMargins

theorem passesCounts_survivesGrowth (c : Nat) : SurvivesGrowth c Board.PassesCounts := by
  refine SurvivesGrowth.of_steps (fun {board} colors h => ⟨?_, ?_⟩) (fun same colors h => ?_)
    fun {board k} _ colors h => ?_
  · exact (Embeds.flip _).passesCounts colors h (by simp [board.sinkLines_flip]) (Nat.le_refl _)
  · exact (Embeds.transpose _).passesCounts colors h
      (by simp [board.sinkLines_transpose, Nat.add_comm]) (by simp only [Board.transpose]; grind)
  · exact (Embeds.recolor same).passesCounts colors h (by simp [Board.sinkLines_recolor same])
      (Nat.le_refl _)
  · have := h.1.long colors
    exact (Embeds.insertRow _ k).passesCounts colors h (by simp [board.sinkLines_insertRow k])
      (by simp only [Board.insertRow]; grind)

end Tgingtli
