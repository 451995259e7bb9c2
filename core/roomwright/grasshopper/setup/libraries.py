"""Fetch the workers' libraries with pip, and say why when that fails."""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ...bridge.host import Interpreter
from ...formats.files import once_unlocked
from ...model import BriefError
from .. import project
from . import trial

# Only files of one type need these; `work/files.py` fetches them on first use.
FOR_FILES = {".3dm": "rhino3dm", ".dxf": "ezdxf", ".ifc": "ifcopenshell"}
_NOT_NEEDED = ("click", "rich", *FOR_FILES.values())  # the first two are the command's
_MODULES = {
    "charset-normalizer": "charset_normalizer",
    "ortools": "ortools.sat.python.cp_model",
    "pillow": "PIL.Image",
    "python-sat": "pysat.solvers",
}
# With an old C++ runtime on Windows it loads well, and crashes when it first solves.
_CP_SAT = (
    "from ortools.sat.python.cp_model import CpModel, CpSolver; "
    "CpSolver().solve(CpModel())"
)
# Not numpy: some of its releases import from their tests.
_WITH_SPARE_TESTS = ("networkx", "numba", "pandas", "scipy", "shapely")
_CPP_RUNTIME, _OWN_RUNTIME = "msvc-runtime>=14.42", "cpp-runtime"

# The first that pip's output matches. With no connection it also finds no version.
_CAUSES = {
    r"No module named pip": "Rhino's Python has no pip. In the ScriptEditor choose "
    "Tools, Advanced, Reset Python 3 Runtime",
    r"No space left|Errno 28|WinError 112": "the disk is full. Free 1 GB",
    r"CERTIFICATE_VERIFY_FAILED|SSLError": "the connection is not trusted, as happens "
    "behind an office's proxy. Ask for its certificate, and name it in PIP_CERT",
    r"ProxyError": "the proxy does not let pip through. Check its settings",
    r"ConnectionError|ConnectTimeout|ReadTimeout|Connection broken": "the download "
    "failed. Check the internet connection",
    r"Long Path|WinError 206": "a path is too long. Turn on long paths in Windows",
    r"Permission denied|Access is denied|WinError (5|32)\b": "a file is locked. Close "
    "every other Rhino, and let the virus scanner finish",
    r"No matching distribution found for (?P<name>[\w.-]+)": "{name} is not offered "
    "for this computer and Rhino's Python. Update the system or Rhino",
    r"ResolutionImpossible": "no versions of them suit each other here. Update Rhino",
}


def needed() -> list[str]:
    """Return the requirements without which a worker cannot solve and draw."""
    stated = project.requirements("dependencies")
    return [x for name, x in stated.items() if name not in _NOT_NEEDED]


def missing(interpreter: Interpreter, heard: trial.Heard = None) -> str | None:
    """Return why a library that the solver needs does not work, if one does not."""
    names = (x for x in project.requirements("dependencies") if x not in _NOT_NEEDED)
    imports = f"import {', '.join(_MODULES.get(name, name) for name in names)}"
    checks = {"a library does not load": imports, "OR-Tools crashes": _CP_SAT}
    for fault, statement in checks.items():
        if failure := trial.run(interpreter.command(statement), interpreter, heard):
            return f"{fault} ({failure})"
    return None


def fetch(
    python: Path, folder: Path, wanted: Sequence[str], heard: trial.Heard = None
) -> None:
    """Fill a new folder. Never ask for roomwright: that name may not be ours."""
    options = ["--no-input", "--no-user", "--disable-pip-version-check"]
    options += ["--progress-bar", "off", "--only-binary", ":all:"]
    options += ["--no-compile"]  # a fraction of their modules is ever imported
    command = [str(python), "-u", "-m", "pip", "install", *options, "--target"]
    failure = trial.run([*command, str(folder), *wanted], Interpreter(python), heard)
    if failure:
        raise BriefError(_cause(failure))
    for name in _WITH_SPARE_TESTS:
        if (folder / name).is_symlink():  # then it is not ours to prune
            continue
        for tests in list((folder / name).rglob("tests")):
            shutil.rmtree(tests, ignore_errors=True)


def add(python: Path, packages: Path, name: str, heard: trial.Heard = None) -> None:
    """Add one of FOR_FILES to the others, and what it needs that is not among them."""
    stated = project.requirements("dependencies", "dxf", "ifc")
    with drafted(packages.with_name("draft-more")) as draft:
        fetch(python, draft, [stated[name]], heard)
        _share_runtime(packages, draft)
        # Its own folder goes last, so that it is never there without the rest.
        for entry in sorted(draft.iterdir(), key=lambda entry: entry.name == name):
            if not (packages / entry.name).exists():
                move(entry, packages / entry.name)


def add_cpp_runtime(python: Path, packages: Path, heard: trial.Heard = None) -> None:
    """Give the libraries a C++ runtime of their own, for a Windows with an old one."""
    fetch(python, packages / _OWN_RUNTIME, [_CPP_RUNTIME], heard)
    _share_runtime(packages, packages)


def _share_runtime(packages: Path, folder: Path) -> None:
    """Put that runtime, if any, where Windows looks first: beside what links to it."""
    runtime = {x.name: x for x in (packages / _OWN_RUNTIME).rglob("msvcp140*.dll")}
    if not runtime:
        return
    for binary in [*folder.rglob("*.pyd"), *folder.rglob("*.dll")]:
        linked = binary.read_bytes().lower()
        for name, dll in runtime.items():
            if name.encode() in linked and not (binary.parent / name).exists():
                shutil.copy(dll, binary.parent)


@contextmanager
def drafted(folder: Path) -> Iterator[Path]:
    """Give the place of a folder that is gone before and afterwards."""
    shutil.rmtree(folder, ignore_errors=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def move(path: Path, to: Path) -> None:
    """Rename a file or a folder, as soon as no virus scanner holds it."""
    once_unlocked(lambda: path.rename(to))


def _cause(failure: trial.Failure) -> str:
    for pattern, words in _CAUSES.items():
        if found := re.search(pattern, failure.output):
            return f"{words.format(**found.groupdict())}, and try again. ({failure})"
    return f"pip failed. ({failure})"
