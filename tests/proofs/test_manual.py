"""The manual's commands that need Lean."""

import pytest
from manual import PAGES, commands, run_page

WITH_LEAN = [page for page in PAGES if any("--formal" in command for command, _ in commands(page))]


@pytest.mark.parametrize("page", WITH_LEAN, ids=lambda page: page.name)
def test_the_commands_print_what_is_shown(page, tmp_path):
    run_page(page, tmp_path, formal=True)
