"""One call of a component: its document, its messages and its outputs."""

from __future__ import annotations

import importlib
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar

import Grasshopper
import Rhino
from Grasshopper.Kernel import GH_Component, GH_RuntimeMessageLevel, IGH_Param
from Grasshopper.Kernel.Data import GH_Path
from Rhino.Geometry import Point3d

from ..bridge.job import WorkerError
from ..cad.rhino_curves import CurveReader
from ..cad.rhino_document import active_document, units_of
from ..cad.rhino_geometry import Builder, offset_to
from ..formats.sense import is_doubt
from ..model import BriefError
from . import kept
from .background import background_of
from .catalogue import components
from .typed import Sizes
from .wires import cells_of, without_last_blanks

T = TypeVar("T")

_TOO_OLD = "this component is newer than the installed Roomwright. Install a newer one."
# Ports that a script component's menu adds. `RunScript` neither gets nor fills them.
_RHINOS_OWN = ("out", "script", "library")


class Waiting(Exception):
    """There is nothing to output yet, and whatever needed saying has been said."""


def run(key: str, component: GH_Component, inputs: dict[str, Any]) -> object:
    """Return a component's outputs. Every error becomes a message on it."""
    canvas = Canvas(component, inputs)
    outputs: tuple[object, ...] = ()
    try:
        outputs = _work(key, canvas, inputs)
    except Waiting:
        pass
    except (BriefError, WorkerError) as error:
        canvas.fail(str(error))
    except Exception as error:
        traceback.print_exc(file=sys.stderr)
        canvas.fail(f"Roomwright has a fault; please report it: {error!r}")
    # Ports are only ever added at the end, so an older component takes the first few.
    count = len(_script_ports(component.Params.Output))
    outputs = (*outputs, *[None] * count)[:count]
    return outputs[0] if count == 1 else outputs


def _script_ports(ports: Iterable[IGH_Param]) -> list[IGH_Param]:
    return [port for port in ports if port.Name not in _RHINOS_OWN]  # pyright: ignore


def _work(key: str, canvas: Canvas, inputs: dict[str, Any]) -> tuple[object, ...]:
    from .components._released import released_form

    if older := released_form(key, inputs):
        return older(canvas, **inputs)
    if key not in components():
        raise BriefError(_TOO_OLD)
    work = importlib.import_module(f"{__package__}.components.{key}").run
    known = [port.name for port in components()[key].inputs]
    if any(canvas.wired(port) for port in inputs if port not in known):
        raise BriefError(_TOO_OLD)
    return work(canvas, **{port: inputs.get(port) for port in known})


def _holds_data(value: Any) -> bool:
    value = getattr(value, "Branches", value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return any(map(_holds_data, value))
    return value is not None


class Canvas:
    """What a component's `run` may ask of Grasshopper and Rhino."""

    def __init__(self, component: GH_Component, inputs: dict[str, Any]) -> None:
        self.component = component
        ports = _script_ports(component.Params.Input)
        self._wired = {
            name
            for (name, value), port in zip(inputs.items(), ports)
            if port.SourceCount or _holds_data(value)
        }
        self.jobs = background_of(component)
        self.jobs.begin_call()
        if not self.jobs.call:
            kept.tidy(component.OnPingDocument())

    @property
    def units(self) -> str:
        """The units of the Rhino document."""
        return units_of(active_document())

    @property
    def tolerance(self) -> float:
        """The tolerance of the Rhino document."""
        return active_document().ModelAbsoluteTolerance

    @property
    def in_cluster(self) -> bool:
        """Whether it is in a cluster, where one call serves item after item."""
        return bool(self.component.OnPingDocument().Owner)

    @property
    def unattended(self) -> bool:
        """Whether the definition was opened only to run, by Player or Compute."""
        command = self.component.OnPingDocument().RunningAsCommand()
        return command is not None or bool(Rhino.RhinoApp.IsRunningHeadless)

    @property
    def sizes(self) -> Sizes:
        """What reads ports whose bare numbers are in the document's units."""
        return Sizes(self.units, self.units)

    def curve_reader(self) -> CurveReader:
        """Return a new reader of the document's curves."""
        return CurveReader(self.units, self.tolerance)

    def builder(self, origin: Point3d | None) -> Builder:
        """Return what makes Rhino geometry at a point."""
        return Builder(self.tolerance, offset_to(origin))

    def wired(self, port: str) -> bool:
        """Tell whether a wire ends at an input, or data is internalised in it."""
        return port in self._wired

    def need(self, port: str, value: T | None) -> T:
        """Return an input, or end the call. An empty wire's source says why."""
        if value is None or (isinstance(value, list) and not value):
            if not self.wired(port):
                self.warn(f'Connect something to "{port}".')
            raise Waiting
        return value

    def whole_list(self, port: str, values: Iterable[T | None] | None) -> list[T]:
        """Return a list input. Leaving out a failed item would drop a requirement."""
        items = list(values or ())
        present = [item for item in items if item is not None]
        if len(present) < len(items):
            self.warn(f'"{port}" has an empty item. Mend the component that feeds it.')
            raise Waiting
        return present

    def need_list(self, port: str, values: Iterable[T | None] | None) -> list[T]:
        """Return a whole list input, or end the call if it is empty."""
        return self.need(port, self.whole_list(port, values))

    def rows(self, **ports: Any) -> list[dict[str, Any]]:
        """Match inputs item by item, a shorter list repeating its last item.

        Grasshopper matches so too, but takes a panel of several lines for one item.
        """
        columns = {port: cells_of(value) for port, value in ports.items()}
        count = max(len(without_last_blanks(cells)) for cells in columns.values())
        for port, cells in columns.items():
            if 1 < len(cells) < count:
                self.remark(f'"{port}" has {len(cells)} of {count}; its last repeats.')
        return [
            {k: x[min(n, len(x) - 1)] if x else None for k, x in columns.items()}
            for n in range(count)
        ]

    def file(self, name: str) -> Path:
        """Return a path. A bare name means a file beside the saved definition."""
        path = Path(name.strip().strip('"')).expanduser()
        if path.is_absolute():
            return path
        saved = self.component.OnPingDocument().FilePath
        if not saved:
            raise BriefError(
                f'"{path}" has no folder. Give the whole path, or save the definition '
                "to use its folder."
            )
        return Path(saved).parent / path

    def tree(self, branches: Iterable[Iterable[object]]) -> object:
        """Return a data tree with the paths {call;0}, {call;1} and so on."""
        tree = Grasshopper.DataTree[object]()  # pyright: ignore[reportAttributeAccessIssue]
        for number, branch in enumerate(branches):
            path = GH_Path(self.jobs.call).AppendElement(number)
            tree.EnsurePath(path)
            for item in branch:
                tree.Add(item, path)
        return tree

    def say(self, text: str) -> None:
        """Show a few words under the component."""
        self.component.Message = text

    def remark(self, *texts: str) -> None:
        """Add to the component's balloon."""
        for text in texts:
            self._tell(GH_RuntimeMessageLevel.Remark, text)

    def pass_on(self, notes: Iterable[str]) -> None:
        """Show notes: doubts as warnings, and the rest as remarks."""
        for note in notes:
            (self.warn if is_doubt(note) else self.remark)(note)

    def warn(self, text: str) -> None:
        """Turn the component orange."""
        self._tell(GH_RuntimeMessageLevel.Warning, text)

    def fail(self, text: str) -> None:
        """Turn the component red."""
        self.say("")
        self._tell(GH_RuntimeMessageLevel.Error, text)

    def _tell(self, level: GH_RuntimeMessageLevel, text: str) -> None:
        self.component.AddRuntimeMessage(level, text)
