"""An installed copy has all that a clone has."""

import tomllib

from board_cases import ROOT


def test_every_package_is_installed():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    found = {
        ".".join((*above, *path.parent.relative_to(ROOT).parts))
        for top, above in (
            ("tgingtli", ()),
            ("checkers", ("tgingtli",)),
            ("encodings", ("tgingtli",)),
        )
        for path in (ROOT / top).rglob("*.py")
    }
    data = {"tgingtli.certificates", "tgingtli.examples", "tgingtli.proofs"}
    assert found | data == set(settings["packages"])
