import Tgingtli.Coloring.Counterexample
import Tgingtli.Coloring.FromLayout
import Tgingtli.Coloring.ToLayout

/-!
# Colors, not arrows: Lemma 4.1

The statements are in `Statement/Coloring.lean`.
-/
namespace Tgingtli

theorem lemma_4_1 : Statement.lemma_4_1 := fun _ _ colors positive =>
  ⟨fun ⟨_, perfect⟩ => perfect.exists_coloring colors positive,
    fun ⟨_, colored, connected⟩ => colored.exists_layout colors connected⟩

theorem lemma_4_1_needs_a_sink : Statement.lemma_4_1_needs_a_sink :=
  ⟨⟨1, 1, []⟩, by simp [Board.HasColors], ⟨fun _ => none, fun _ enters => nomatch enters.1⟩,
    fun ⟨_, colored⟩ => nomatch colored.1 (0, 0) (by simp [Board.Inside])⟩

theorem lemma_4_1_counterexample : Statement.lemma_4_1_counterexample :=
  open Counterexample in
  ⟨board, 1, coloring, fun _ => parent, layout, hasColors, colored,
    fun | 0, _ => ⟨tree.connected rfl, tree⟩, points, not_perfect⟩

end Tgingtli
