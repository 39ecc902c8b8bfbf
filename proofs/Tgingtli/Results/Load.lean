import Lean.Elab.Deriving.ToExpr
import Lean.Elab.Term
import Tgingtli.Characterization.Kernel
import Tgingtli.Checker.Trusted.ReadCharacterization

/-!
`certificate% "perfect-3.json"` reads that file of `certificates/` while the proof is built, and
stands for its contents as a `List Evidence`. Nothing here is trusted: the kernel checks the result.
-/
namespace Tgingtli
open Lean Bitboard

deriving instance ToExpr for Pattern
deriving instance ToExpr for Shape
deriving instance ToExpr for Bound
deriving instance ToExpr for Chapter
deriving instance ToExpr for Arrows
deriving instance ToExpr for Evidence

/-- The certificate in the form that the kernel evaluates. -/
def Characterization.book (certificate : Characterization) : List Evidence :=
  let layouts := certificate.minimal.map fun (board, layout) =>
    (board.shape.pattern.key, Arrows.pack board layout)
  certificate.chapters.map fun chapter =>
    let key := chapter.pattern.key
    ⟨chapter, (layouts.filter (·.1 == key)).map (·.2)⟩

elab "certificate%" name:str : term => do
  let path : System.FilePath := ".." / "certificates" / name.getString
  match Checker.Json.parse (← IO.FS.readBinFile path) >>= Checker.readCharacterization with
  | .error failure => throwError "{path}: {toString failure}"
  | .ok certificate =>
    -- The kernel would refuse a spoiled layout too, but it could not say which.
    if let some fault := certificate.fault then throwError "{path}: {fault}"
    return toExpr certificate.book

end Tgingtli
