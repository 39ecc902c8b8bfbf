import Tgingtli.Statement.Counts

/-! # Other numbers of colors, and damage-free layouts: two of the paper's open questions -/
set_option linter.missingDocs true

namespace Tgingtli

/-- Every board with one sink has a perfect layout. -/
def Statement.one_color : Prop :=
  ∀ board : Board, board.HasColors 1 → ∃ layout, Perfect board layout

/-- A board with two, three or four sinks has a perfect layout if and only if it passes the counts
of margins, area and room. -/
def Statement.three_counts : Prop :=
  ∀ (board : Board) (c : Nat), board.HasColors c → 2 ≤ c ∧ c ≤ 4 →
    ((∃ layout, Perfect board layout) ↔ board.WideMargins ∧ board.EnoughArea ∧ board.EnoughRoom)

/-- A board with any number `c` of sinks has a damage-free layout if and only if at least `c - 1`
cells lie between each sink and each boundary. -/
def Statement.damage_free_any : Prop :=
  ∀ (board : Board) (c : Nat), board.HasColors c →
    ((∃ layout, DamageFree board layout) ↔
      ∀ sink ∈ board.sinks, ∀ side, (c : Int) - 1 ≤ board.margin sink side)

end Tgingtli
