"""Write the public names and signatures in full, for editors, which do not run code.

Run `python -m scripts.write_signatures` after adding a public name, or after changing an option
or the docstring of a study function.
"""

import ast
import inspect
import subprocess
import sys
import textwrap
from pathlib import Path

import qeevents

TARGET = Path(qeevents.__file__).parent / "signatures.pyi"
_HEAD = '''"""For editors and type checkers. Written by scripts/write_signatures.py: do not edit."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

import pandas as pd

from qeevents.analyses.explain.compute import Explanation
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.base.paths import PathLike
from qeevents.base.arguments import Assignments, Sides, Words

'''


def _annotations(kind):
    """Return each option's type as its source spells it."""
    sources = (inspect.getsource(each) for each in kind.__mro__[:-1])
    nodes = (node for source in sources for node in ast.walk(ast.parse(source)))
    return {n.target.id: ast.unparse(n.annotation) for n in nodes if isinstance(n, ast.AnnAssign)}


def _stub(function):
    (node,) = ast.parse(inspect.getsource(inspect.unwrap(function))).body
    kind = inspect.signature(inspect.unwrap(function)).parameters["settings"].annotation
    node.args.kwonlyargs.pop()
    node.args.kw_defaults.pop()
    own = inspect.signature(inspect.unwrap(function)).parameters
    for name, declared in kind.declared().items():
        if name in own:
            continue
        spelt = _annotations(kind)[name]
        spelt += "" if spelt in ("Words", "Sides", "Any") or spelt.endswith("None") else " | None"
        node.args.kwonlyargs.append(ast.arg(name, ast.parse(spelt, mode="eval").body))
        node.args.kw_defaults.append(ast.Constant(declared.default))
    returned = ast.unparse(node.returns).strip("'")
    text = textwrap.indent(f'"""{function.__doc__}\n"""', "    ")
    return f"def {node.name}({ast.unparse(node.args)}) -> {returned}:\n{text}\n\n"


def _takes_settings(public):
    if not inspect.isfunction(public):
        return False
    settings = inspect.signature(inspect.unwrap(public)).parameters.get("settings")
    return settings is not None and settings.kind is settings.KEYWORD_ONLY


def stubs():
    public = {name: getattr(qeevents, name) for name in qeevents.__all__}
    wrapped = [name for name, each in public.items() if _takes_settings(each)]
    imports = [
        f"from {module} import {name}\n"
        for name, module in qeevents._MODULE_OF.items()
        if name not in wrapped
    ]
    functions = [_stub(public[name]) for name in wrapped]
    return "".join([_HEAD, *imports, f"\n__all__ = {qeevents.__all__}\n\n", *functions])


if __name__ == "__main__":
    TARGET.write_text(stubs(), encoding="utf-8")
    for step in (["format"], ["check", "--fix"]):
        subprocess.run([sys.executable, "-m", "ruff", *step, "--quiet", TARGET], check=True)
