import Tgingtli.Game.Counting
import Tgingtli.Statement.SixSources

/-!
# Where red and blue can go

Whatever the player does, the two packets keep to certain tracks. The picture is finite, so that is
checked cell by cell.
-/
namespace Tgingtli.SixSources

variable {formula : Formula} {play : Play} {tick length times : Nat} {line : Int}

theorem shown_le (positive : 0 < length) : shown length times line ≤ length + 1 := by
  have := Nat.mod_lt (line - 1).toNat positive
  grind [shown]

theorem shown_block (i a : Nat) (known : i < times) (at_ : line = length * i + a := by omega)
    (range : 0 < a ∧ a ≤ length := by omega) : shown length times line = a := by
  have := Int.ofNat_le.2 (Nat.mul_le_mul_left length known)
  rw [Nat.mul_succ] at this
  have : (line - 1).toNat = length * i + (a - 1) := by omega
  rw [shown, if_neg (by omega), if_pos (by omega), this, Nat.mul_add_mod, Nat.mod_eq_of_lt] <;> omega

theorem block_of_shown {a : Nat} (shows : shown length times line = a)
    (range : 0 < a ∧ a ≤ length := by omega) : ∃ i < times, line = length * i + a := by
  have := Nat.div_add_mod (line - 1).toNat length
  have : 0 < line ∧ line ≤ length * times ∧ (line - 1).toNat % length + 1 = a := by grind [shown]
  exact ⟨(line - 1).toNat / length, Nat.div_lt_of_lt_mul (by omega), by omega⟩

theorem shown_first : shown 3 times line = 0 ↔ line ≤ 0 := by grind [shown]
theorem shown_last : shown 3 times line = 4 ↔ 3 * times < line := by grind [shown]

/-- At some time, the player puts an arrow of this color in the cell. -/
def Gets (play : Play) (color : Nat) (cell : Cell) : Prop :=
  ∃ time direction, play cell = some (time, ⟨color, direction⟩)

theorem Gets.not_blue {cell : Cell} (red : Gets play 0 cell) : ¬ Gets play 2 cell :=
  fun ⟨_, _, blue⟩ => have ⟨_, _, red⟩ := red; nomatch red.symm.trans blue

/-- The cell's clause has the cell's variable, with this sign. -/
def Occurs (formula : Formula) (sign : Int) (cell : Cell) : Prop :=
  sign * (cell.1 / 7 + 1) ∈ formula.clauses.getD (cell.2 / 3).toNat []

/-- This row of the picture holds the literal with this sign. -/
def Marks (row : Nat) (sign : Int) : Prop := row = 3 ∧ sign = 1 ∨ row = 6 ∧ sign = -1

/-- A packet can leave the tile in the direction `way`, if the player wants it to. -/
private def Tile.Lets (color : Nat) (heading way : Direction) : Tile → Bool
  | .r direction => way = if color = 0 then direction else heading
  | .g direction => way = if color = 1 then direction else heading
  | .b direction => way = if color = 2 then direction else heading
  | .empty | .literal _ => true

/-- Red can come into this cell of the picture with this heading. -/
def Red (a b : Nat) : Direction → Prop
  | .up | .down => b = 1 ∨ b = 2
  | .left => a = 3 ∨ a = 6
  | .right => a = 0 ∨ b = 2

/-- Blue can come into this cell of the picture with this heading. -/
def Blue (a b : Nat) : Direction → Prop
  | .up | .down => b ≠ 2
  | .left => True
  | .right => a = 2 ∨ a = 5 ∨ (a = 3 ∨ a = 6) ∧ (b = 2 ∨ b = 3)

/-- One of the two. -/
def Track (color a b : Nat) (heading : Direction) : Prop :=
  color = 0 ∧ Red a b heading ∨ color = 2 ∧ Blue a b heading

private instance (color a b heading) : Decidable (Track color a b heading) :=
  match heading with | .up | .down | .left | .right => by unfold Track Red Blue; infer_instance

private instance (P : Direction → Prop) [DecidablePred P] : Decidable (∀ way, P way) :=
  decidable_of_iff (P .up ∧ P .down ∧ P .left ∧ P .right)
    ⟨fun _ way => by cases way <;> simp [*], fun all => by simp [all]⟩

section
set_option synthInstance.maxSize 4096

private theorem stays : ∀ color < 3, ∀ a < 9, ∀ b < 5, ∀ heading, Track color a b heading →
    ∀ way, (pictured a b).Lets color heading way → (way ≠ .right → Track color a b way) ∧
      (way = .right → ∀ next < 5, (b = 1 ∨ b = 2 → next = b + 1) → Track color a next way) := by
  decide +kernel

private theorem crosses : ∀ color < 3, ∀ a < 9, ∀ heading, Track color a 1 heading →
    (pictured a 1).Lets color heading .right → heading ≠ .right ∧ (a = 3 ∨ a = 6) := by
  decide +kernel

private theorem climbs : ∀ a < 9, ∀ b < 5, ∀ heading, Track 2 a b heading →
    ((pictured a b).Lets 2 heading .up → a ≠ 5) ∧
    ((pictured a b).Lets 2 heading .down → b = 0 ∧ a ≠ 7 ∨ b = 4 ∧ a ≠ 1 ∨ a % 3 ≠ 1) := by
  decide +kernel

end

/-- The packet is on its track. -/
def OnTrack (formula : Formula) (p : Packet) : Prop :=
  Track p.color (shown 7 formula.variables p.cell.1) (shown 3 formula.clauses.length p.cell.2) p.heading

/-- What holds when a packet on its track leaves a cell in the direction `way`. -/
structure Exit (formula : Formula) (play : Play) (color : Nat) (row column : Int) (way : Direction) :
    Prop where
  /-- The first column of a clause is left to the right only by an arrow in a literal's cell. -/
  right : way = .right → shown 3 formula.clauses.length column = 1 →
    ∃ sign, Marks (shown 7 formula.variables row) sign ∧
      (color = 2 ∧ ¬ Occurs formula sign (row, column) ∨
        Occurs formula sign (row, column) ∧ Gets play color (row, column))
  /-- Blue does not climb from one literal's rows to the other's. -/
  up : way = .up → color = 2 → shown 7 formula.variables row ≠ 5
  /-- It goes down to the next literal only in the first or the last column. -/
  down : way = .down → color = 2 →
    shown 3 formula.clauses.length column = 0 ∧ shown 7 formula.variables row ≠ 7 ∨
    shown 3 formula.clauses.length column = 4 ∧ shown 7 formula.variables row ≠ 1 ∨
    shown 7 formula.variables row % 3 ≠ 1

private theorem step_lets {p : Packet} (free : (board formula).Free p.cell) :
    ∃ way, p.step ((game formula).layoutAt play tick) = ⟨p.color, p.cell.next way, way⟩ ∧
      (tile formula p.cell).Lets p.color p.heading way ∧
      ∀ sign, tile formula p.cell = .literal sign → p.heading ≠ way →
        p.color = 2 ∧ ¬ Occurs formula sign p.cell ∨
          Occurs formula sign p.cell ∧ Gets play p.color p.cell := by
  refine ⟨_, rfl, ?_⟩
  simp only [Game.layoutAt, game, if_pos free, arrow]
  cases tile formula p.cell <;> simp [Tile.Lets, eq_comm (a := p.color), Occurs, Gets]
  rcases play p.cell with _ | ⟨time, color, direction⟩ <;> grind

theorem OnTrack.step {color : Nat} {cell : Cell} {heading : Direction}
    (track : OnTrack formula ⟨color, cell, heading⟩) (free : (board formula).Free cell) :
    ∃ way, Packet.step ⟨color, cell, heading⟩ ((game formula).layoutAt play tick) =
        ⟨color, cell.next way, way⟩ ∧
      OnTrack formula ⟨color, cell.next way, way⟩ ∧ Exit formula play color cell.1 cell.2 way := by
  obtain ⟨way, next, lets, turned⟩ :=
    step_lets (play := play) (tick := tick) (p := ⟨color, cell, heading⟩) free
  obtain ⟨row, column⟩ := cell
  have known : color < 3 := by obtain ⟨rfl, _⟩ | ⟨rfl, _⟩ := track <;> decide
  have rows : shown 7 formula.variables row < 9 := Nat.lt_succ_of_le (shown_le (by decide))
  have columns {column} : shown 3 formula.clauses.length column < 5 :=
    Nat.lt_succ_of_le (shown_le (by decide))
  simp only [OnTrack, tile] at track lets turned
  refine ⟨way, next, ?_, ?_, ?_, ?_⟩
  · have stays := stays color known _ rows _ columns _ track way lets
    cases way
    case right =>
      refine stays.2 rfl _ columns fun inner => ?_
      obtain ⟨j, within, there⟩ := block_of_shown (line := column) rfl
        (show 0 < shown 3 formula.clauses.length column ∧ _ ≤ 3 by omega)
      exact shown_block j _ within (by simp only [Cell.next]; omega)
    all_goals exact stays.1 (by decide)
  · rintro rfl first
    rw [first] at track lets turned
    obtain ⟨turns, shows | shows⟩ := crosses color known _ rows _ track lets <;> rw [shows] at turned
    · exact ⟨1, .inl ⟨shows, rfl⟩, turned _ rfl turns⟩
    · exact ⟨-1, .inr ⟨shows, rfl⟩, turned _ rfl turns⟩
  · rintro rfl rfl; exact (climbs _ rows _ columns _ track).1 lets
  · rintro rfl rfl; exact (climbs _ rows _ columns _ track).2 lets

end Tgingtli.SixSources
