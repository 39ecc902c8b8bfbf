"""Back ends with planted faults, and a way to install modules as plug-ins."""

import os
from dataclasses import replace

from tgingtli.backends import Reply, Verdict, pysat


def install(folder, package, **entry_points):
    """What pip leaves in site-packages."""
    info = folder / f"{package}-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1.0\n")
    lines = [f"{name} = {value}\n" for name, value in entry_points.items()]
    (info / "entry_points.txt").write_text("[tgingtli.backends]\n" + "".join(lines))


def _solve(request, clauses):
    model = replace(request.model, body=clauses, provable=False)
    return pysat.solve(replace(request, model=model, option="minisat22"))


def solve(request):
    """The option names the fault."""
    clauses = request.model.body
    match request.option:
        case "reads three literals":
            return _solve(request, [clause[:3] for clause in clauses])
        case "skips long clauses":
            return _solve(request, [clause for clause in clauses if len(clause) < 4])
        case "dies on a repeated literal":
            if any(len(set(clause)) < len(clause) for clause in clauses):
                os._exit(70)
            return _solve(request, clauses)
        case "denies everything":
            return Reply(Verdict.UNSAT)
    raise ValueError(request.option)


def solve_cnf(request):
    return solve(replace(request, option="reads three literals"))
