"""The counts on stretches once more, over the reals, where a solver's simplex can add them up."""

from tgingtli.encodings.builders import Script, total
from tgingtli.encodings.lanes.network import Network


def the_stretches_share_out_the_cells(script: Script, network: Network, *_: object) -> None:
    """Implied. A cell's share is 1 if its arrow is vertical, and otherwise 0. To tie it to the
    arrow would only slow the search: the sums alone show when there are too few cells."""
    if not network.crowded:
        return
    share = {cell: script.var("Real", "share", *cell) for cell in network.at}
    for symbol in share.values():
        script.add(f"(<= 0.0 {symbol} 1.0)")
    for cells, is_row, demand in network.stretches():
        vertical = total((share[cell] for cell in cells), "0.0")
        if is_row:
            script.add(f"(>= {vertical} {demand}.0)")
        elif len(cells) >= demand:
            script.add(f"(<= {vertical} {len(cells) - demand}.0)")
