"""Re-check certificates, and print the statement that each one proves.

The same as `python3 -m checkers`, which needs nothing installed.
"""

from tgingtli.checkers.command import configure, run

__all__ = ["EXAMPLES", "configure", "run"]

EXAMPLES = """  tgingtli verify certificates
  tgingtli verify certificate.json --json
  tgingtli verify formula.cnf proof.lrat"""
