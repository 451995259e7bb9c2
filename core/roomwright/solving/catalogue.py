"""The methods by name, and the choice among them. Loads no library."""

from __future__ import annotations

import importlib
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol, cast

from ..model import BriefError, Conflict, Plan
from ..model.errors import unknown
from ..model.kinds import LARGEST_FLAT, is_a_flat, is_a_shell
from ..model.programme import ANY, Programme
from ..search.clock import COMPILING
from .given import as_given

if TYPE_CHECKING:
    from ..search.job import Job


class Entry(NamedTuple):
    """A method's module, and what `strategy` may ask of it."""

    module: str
    adds_corridors: bool = False  # it can look for a front door that no key places
    tops_up: bool = False  # it is quick to add other plans to another method's


METHODS = {
    "floors": Entry("methods.floors", adds_corridors=True),
    "buildings": Entry("methods.planner", adds_corridors=True),
    "flats": Entry("methods.planner", adds_corridors=True),
    "exact": Entry("methods.exact", tops_up=True),
    "dual": Entry("methods.dual"),
    "dimension": Entry("methods.dimension"),
    "packing": Entry("methods.packing"),
    "mcts": Entry("papers.shi"),
    "mcts-on-policy": Entry("papers.shi.on_policy"),
    "mcts-plain": Entry("papers.shi.plain"),
    "dimension-flows": Entry("papers.upasani.flows"),
    "flats-genetic": Entry("papers.laignel.genetic"),
    "backtracking": Entry("papers.zawidzki.backtracking"),
}
NAMES = ("auto", *METHODS)

_MOST_POLISHED = 30  # rooms, up to which the exact method is quick and shapes them best
_FEW_ROOMS = 4
_ON_CORRIDORS = 0.3  # share of the rooms
_TELLING = 0.95  # contacts for each room, at which the relations give the layout away


class Method(Protocol):
    """What the module of a method offers."""

    SUPPORTS: frozenset[str]  # the keys of `requirements.table` that it honours

    def declines(self, programme: Programme) -> str | None:
        """Return why it cannot take a brief that asks for no other keys, or None."""

    def search(self, job: Job) -> Iterator[Plan | Conflict]:
        """Yield plans in metres, and a conflict if it proves that there are none."""


def load(name: str) -> Method:
    """Return a method by its name."""
    module = f"..{METHODS[name].module}"
    with COMPILING:
        return cast(Method, importlib.import_module(module, __package__))


def begin(name: str, job: Job) -> Iterator[Plan | Conflict]:
    """Return a method's search. Its libraries load now, outside the time limit."""
    with COMPILING:
        return load(name).search(job)


def choose(programme: Programme, name: str) -> list[str]:
    """Return the methods to try in turn, or say why the one asked for will not do."""
    if name not in NAMES:
        raise unknown("method", name, NAMES)
    suited = _suited(programme) if name == "auto" else [name]
    willing = {*takers(programme.with_entrance(), suited), *takers(programme, suited)}
    if willing:
        return [each for each in suited if each in willing]
    if name == "auto":
        # The planner takes most keys, so its reason is the one that needs a remedy.
        blamed = "buildings" if "buildings" in suited else suited[0]
        reason = objection(programme.with_entrance(), blamed)
        raise BriefError(f"no method can take this brief: {reason}.")
    reason = objection(programme, name)
    raise BriefError(
        f'the method "{name}" cannot take this brief: {reason}. Try the method "auto".'
    )


def takers(programme: Programme, names: Sequence[str]) -> list[str]:
    """Return those of the methods that can take a programme."""
    able = (n for n in names if METHODS[n].adds_corridors or not programme.entered)
    return [name for name in able if objection(programme, name) is None]


def objection(programme: Programme, name: str) -> str | None:
    """Return why a method cannot take a brief, as a clause, or None."""
    from ..requirements import unsupported

    method, programme = load(name), given(programme, name)
    return unsupported(programme, method.SUPPORTS) or method.declines(programme)


def given(programme: Programme, name: str) -> Programme:
    """Return the programme as a method is given it."""
    return as_given(programme, load(name).SUPPORTS)


def _suited(programme: Programme) -> list[str]:
    """Return the methods for this kind of brief, the best first."""
    if programme.flats:
        return ["floors"]
    if programme.arrangement:
        return ["dimension"]
    if programme.lot:  # packing knows nothing of what goes without saying in a house
        house = programme.use == "home" and not any(
            s.size or s.group for s in programme.spaces
        )
        return ["buildings", "packing"] if house else ["packing", "buildings"]
    if is_a_flat(programme):
        return ["flats", "exact"]
    if programme.adds_corridors:
        planner_first = not _lists_its_ways(programme)
    else:
        planner_first = is_a_shell(programme)
    plain = ["exact", "dual"] if _packs_areas(programme) else ["dual", "exact"]
    return ["buildings", *plain] if planner_first else [*plain, "buildings"]


def _lists_its_ways(programme: Programme) -> bool:
    """Tell whether the relations lead to most rooms, or there are too few to matter."""
    spaces = programme.spaces
    contacts = [link for link in programme.links if link.touching and link.must]
    corridors = {space.id for space in spaces if space.type == "corridor"}
    on_corridors = sum(not corridors.isdisjoint((k.a, k.b)) for k in contacts)
    few = len(spaces) <= _FEW_ROOMS and not any(space.size for space in spaces)
    return (
        len(contacts) >= _TELLING * len(spaces)
        or on_corridors >= _ON_CORRIDORS * len(spaces)
        or (few and not programme.needs_access)
    )


def _packs_areas(programme: Programme) -> bool:
    """A dual lines rooms up along corridors well, but packs areas badly."""
    spaces = programme.spaces
    if any(space.type == "corridor" for space in spaces):
        return len(spaces) <= LARGEST_FLAT
    described = any(s.type or s.area != ANY or s.size or s.group for s in spaces)
    if len(spaces) > _MOST_POLISHED:
        return bool(described and programme.envelope)
    wishes = not all(link.must for link in programme.links)
    return bool(described or wishes or programme.envelope)
