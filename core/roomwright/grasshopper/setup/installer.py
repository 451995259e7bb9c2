"""Put the library, the solver's dependencies and the components in place."""

from __future__ import annotations

import hashlib
import json
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ...bridge.host import RECORD, Interpreter
from ...model import BriefError
from ...version import __version__
from .. import project
from ..build import user_objects
from ..examples import example_files
from . import examples_folder, libraries, trial
from .libraries import drafted, move
from .places import NO_RHINO, USER_OBJECTS, Places, examples_place, rhinos, used_places
from .progress import Say, Steps

_NATIVE_FAULT = re.compile(r"DLL|\.dll|WinError|crashes|exit code")
_STEPS = (
    "Fetching the solver's libraries; the first time, this takes a few minutes",
    "Copying Roomwright, its components and its examples",
    "Compiling the solver; this takes a minute or two",
    "Solving a trial plan",
)


def install(say: Say) -> None:
    """Install for each Rhino. Until the libraries work, an earlier set-up stays."""
    found = rhinos()
    if not found:
        raise BriefError(NO_RHINO)
    for places, python in found.items():
        if places.library.exists() and not _ours(places.library):
            raise BriefError(
                f"{places.library} is there already, and was not put there by this "
                "installer. Move it away and install again."
            )
        steps = Steps(say, _STEPS)
        with _explained(
            cancelled="Cancelled. Roomwright was not installed or updated."
        ):
            steps.next()
            packages = _install_dependencies(places, python, steps)
            steps.next()
            _install_library(places, python, packages)
            _install_components(places, say)
        _install_examples(say)
        for other in places.solver.iterdir():
            if other != packages:  # one that a running Rhino locks goes next time
                shutil.rmtree(other, ignore_errors=True)
        _try_out(Interpreter(python, (packages,), places.library), steps)
        say(f"Roomwright {__version__} is installed for Rhino {places.version}.")
    say("Restart Rhino, and look for the Roomwright tab in Grasshopper.")


def uninstall(say: Say) -> None:
    """Remove what `install` made, and nothing else."""
    removed = False
    examples_folder.remove(examples_place())
    for places in used_places():
        folders = [places.solver]
        if _ours(places.library):
            folders.append(places.library)
        with _explained():
            removed |= _remove_components(places)
            for folder in filter(Path.exists, folders):
                shutil.rmtree(folder)
                say(f"Removed {folder}")
                removed = True
        with suppress(OSError):
            places.solver.parent.rmdir()
        if places.packaged_components:
            say(f"Remove the package in Rhino {places.version}'s PackageManager too.")
    say(
        "Roomwright is uninstalled. Restart Rhino." if removed else "Nothing to remove."
    )


def _ours(library: Path) -> bool:
    return (library / RECORD).is_file() and not library.is_symlink()


@contextmanager
def _explained(cancelled: str = "Cancelled.") -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        raise BriefError(cancelled) from None
    except OSError as error:
        raise BriefError(
            f"{error.filename} cannot be changed ({error.strerror}). Close every Rhino "
            "that has used Roomwright, check that the disk has room, and try again."
        ) from None


def _install_dependencies(places: Places, python: Path, steps: Steps) -> Path:
    stated = json.dumps([str(python), project.requirements("dependencies")])
    packages = places.solver / hashlib.sha256(stated.encode()).hexdigest()[:8]
    if not packages.is_dir() or libraries.missing(
        Interpreter(python, (packages,)), steps.heard
    ):
        with drafted(places.solver / "draft") as draft:
            _fetch_working(python, draft, places.windows, steps)
            _swap(draft, packages)
    if not (packages / "rhino3dm").exists():
        try:
            libraries.add(python, packages, "rhino3dm", steps.heard)
        except BriefError as error:
            steps.say(f"All will work but reading and writing .3dm files: {error}")
    return packages


def _fetch_working(python: Path, folder: Path, windows: bool, steps: Steps) -> None:
    try:
        libraries.fetch(python, folder, libraries.needed(), steps.heard)
    except BriefError as error:
        raise BriefError(
            f"The solver's libraries were not installed: {error}"
        ) from None
    steps.say("    Checking that they work")
    failure = libraries.missing(Interpreter(python, (folder,)), steps.heard)
    if failure and windows and _NATIVE_FAULT.search(failure):
        steps.say("    They do not; trying a newer C++ runtime")
        with suppress(BriefError):
            libraries.add_cpp_runtime(python, folder, steps.heard)
            failure = libraries.missing(Interpreter(python, (folder,)), steps.heard)
    if failure:
        remedy = (
            "Install Microsoft's latest Visual C++ Redistributable (x64), and try again"
            if windows and _NATIVE_FAULT.search(failure)
            else "Update Rhino and Roomwright; if that does not help, please report it"
        )
        raise BriefError(f"Nothing was installed: {failure}. {remedy}.")


def _try_out(installed: Interpreter, steps: Steps) -> None:
    with _explained(
        cancelled="Cancelled. Roomwright is installed, but untried, and its first "
        "solves will be slow."
    ):
        steps.next()
        if failure := trial.failed_compile(installed, steps.heard):
            raise BriefError(
                f"The solver is installed, but does not compile: {failure}"
            )
        steps.next()
        if reason := trial.failed_solve(installed):
            raise BriefError(f"The solver is installed, but its trial failed: {reason}")


def _install_library(places: Places, python: Path, packages: Path) -> None:
    record = {"python": str(python), "packages": str(packages)}
    with drafted(places.library.with_name(".roomwright-draft")) as draft:
        _write(draft, {**project.library_files(), RECORD: json.dumps(record).encode()})
        _swap(draft, places.library)


def _install_examples(say: Say) -> None:
    try:
        examples_folder.put(examples_place(), example_files())
        say(f"The examples are in {examples_place()}")
    except OSError as error:  # macOS asks before it lets a program into Documents
        say(f"The examples could not be put in {examples_place()} ({error.strerror}).")


def _install_components(places: Places, say: Say) -> None:
    files = user_objects()
    _remove_components(places)
    if places.packaged_components:
        say("The components come from the PackageManager; keep them up to date there.")
    else:
        _write(places.components, files)


def _remove_components(places: Places) -> bool:
    files = list(places.components.glob(USER_OBJECTS))
    for file in files:
        file.unlink()
    with suppress(OSError):  # it may hold the designer's own
        places.components.rmdir()
    return bool(files)


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def _swap(draft: Path, folder: Path) -> None:
    old = folder.with_name(f".{folder.name}-old")
    shutil.rmtree(old, ignore_errors=True)
    if folder.exists():
        move(folder, old)
    try:
        move(draft, folder)
    except OSError:
        if old.exists():
            old.rename(folder)
        raise
    shutil.rmtree(old, ignore_errors=True)
