"""An envelope from the layers of a drawing."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress

import shapely
from shapely import Polygon

from ...geometry.shapes import polygons_of
from ...model import BriefError, Envelope
from ...model.errors import located
from ...model.geometry import Ring, Segment
from ...model.lists import a_few
from ..limits import VERTICES, WALL_VERTICES
from ..reading_options import Options
from ..sense import CHECK, is_doubt
from .drawing import IMPERIAL, Drawing, Label, Site, Stroke, place
from .from_walls import LEAST_COURT, NO_FRONT_DOOR, SEE, Plans, sorted_strokes
from .layers import holds_building, is_clutter, role_called, roles_of
from .loops import Mender, OpenLoop, ring_of
from .openings import REACH, Walls
from .outlines import choose, floor_within, is_wall, outermost, shared_out
from .units import settle_unit
from .unnamed import WallLayers, part_on

_FARTHEST = 1e12
_FITS = 1.5  # times, by which rooms may overfill their outline
_PARTS = ("outline", "walls")


class Layers:
    """The strokes of a drawing in metres, by what their layers hold.

    `need` is the m² of the rooms, if known.
    With a `doubt`, which says why, a layer is not the outline just for being alone.
    """

    def __init__(
        self, drawing: Drawing, options: Options, need: float | None, doubt: str
    ) -> None:
        self._options, self._need, self._doubt = options, need, doubt
        self._roles = roles = roles_of((x.layer for x in drawing.strokes), options)
        self._drawing = drawing
        drawing.strokes = strokes = self._nearby(drawing.strokes)
        self._part = next((part for part in _PARTS if part in roles.values()), "")
        shell = self._shell(strokes)
        WALL_VERTICES.check(sum(len(stroke.points) for stroke in shell))
        doors = [
            s for s in strokes if "doors" in (roles.get(s.layer), role_called(s.name))
        ]
        self._unit, self._notes = settle_unit(
            drawing, shell, doors, options.units, need
        )
        self._drawing = drawing.scaled(self._unit)
        self._strokes, self._texts = self._drawing.strokes, self._drawing.texts
        self._named_so = bool(self._part)
        self._layers = {stroke.layer for stroke in shell}
        if not self._part and len(self._layers) == 1 and not doubt:
            lines = [s for s in self._strokes if s.layer in self._layers]
            self._part, notes = part_on(lines)
            if self._part:
                roles.update(dict.fromkeys(self._layers, self._part))
            self._notes += notes
        self._mender = Mender(self._unit)
        self._others = Polygon()  # the surroundings of the outlines that are not chosen

    def site(self) -> Site:
        """Return the envelope that the drawing shows."""
        try:
            return self._read()
        except BriefError as error:  # a wrong guess at the unit may be the cause
            guesses = (x.removeprefix(CHECK) for x in self._notes if is_doubt(x))
            raise BriefError(" Note that ".join([str(error), *guesses])) from None

    def _read(self) -> Site:
        if self._part == "outline":
            VERTICES.check(sum(len(stroke.points) for stroke in self._of("outline")))
            try:
                loops = self._mender.loops(self._outline_strokes())
            except BriefError as error:
                if isinstance(error, OpenLoop) and (site := self._walled()):
                    return site
                raise BriefError(f"{self._named('outline')}: {error}") from None
            if loops and not is_wall(loops):
                return self._outlined(loops)
        if site := self._walled():
            return site
        others = (s.layer for s in self._strokes if s.layer not in self._roles)
        spare = _quoted(layer for layer in others if not is_clutter(layer))
        raise BriefError(
            f"{self._named(self._part)} encloses nothing but walls. Close the widest "
            'gaps in them, name each layer of walls with --read-as "LAYER=walls", '
            'or draw the outline on a layer "Outline".'
            + (f" Its other layers are {spare}." if spare else "")
        )

    def _nearby(self, strokes: list[Stroke]) -> list[Stroke]:
        near = [
            s for s in strokes if all(abs(x) < _FARTHEST for p in s.points for x in p)
        ]
        lost = {s.layer for s in set(strokes) - set(near)}
        if lost & self._roles.keys() or (lost and not near):
            raise BriefError("a curve lies endlessly far away. Delete it.")
        return near

    def _shell(self, strokes: list[Stroke]) -> list[Stroke]:
        """Return the strokes of the outline or the walls, or all that may be."""
        if self._part:
            return [s for s in strokes if self._roles.get(s.layer) == self._part]
        free = [s for s in strokes if len(s.points) > 1 and s.layer not in self._roles]
        if not free:
            hidden = " on a layer that is switched on" if self._drawing.hidden else ""
            raise BriefError(
                f'it has no outline{hidden}. Draw one on a layer "Outline".'
            )
        own = [stroke for stroke in free if holds_building(stroke.layer)]
        return own or [s for s in free if not is_clutter(s.layer)] or free

    def _outline_strokes(self) -> list[Stroke]:
        """Return them without lone lines beside a closed one, such as dimensions."""
        strokes = self._of("outline")
        closed = [s for s in strokes if s.is_closed]
        lines = [s.points for s in strokes if not s.is_closed and len(s.points) == 2]
        if len(closed) + len(lines) < len(strokes) or not (closed and lines):
            return strokes
        stray = shapely.MultiLineString(lines)
        hull = max((Polygon(s.points).convex_hull for s in closed), key=shapely.area)
        if stray.intersects(hull) or stray.length > hull.length / 2:
            return strokes
        self._note_strays("outline", [line[0] for line in lines])
        return closed

    def _outlined(self, loops: list[Polygon]) -> Site:
        outline = self._chosen(outermost(loops))
        floor = floor_within(outline, loops, self._unit, self._notes)
        yards = [Polygon(ring).area for ring in floor.interiors]
        need = self._need or math.inf
        if floor.area > _FITS**3 * need and max(yards, default=0) > need / _FITS:
            self._notes.append(
                f"{CHECK}the outer loop is far too large for the rooms, and is taken "
                f"for a plot or a frame. {SEE}"
            )
            return self._outlined(
                [x for x in loops if x is not outline and x.within(outline)]
            )
        if yards and (not self._named_so or min(yards) < LEAST_COURT):
            self._notes.append(
                f"{CHECK}the loops inside the outline are taken for courtyards. {SEE}"
            )
        floor, walls = self._with_holes(floor)
        windows = self._on_walls("windows", walls)
        return self._site(floor, walls, self._entrance(walls), windows, [])

    def _walled(self) -> Site | None:
        ways = WallLayers(self._drawing, self._roles, self._need)
        layers = sorted(self._layers)
        said = any(map(self._options.meaning_of, layers))
        if self._part == "outline" or said or (self._part and not self._named_so):
            drawn = sorted_strokes(self._strokes, self._roles, self._layers)
            plans = Plans(drawn, mixed=not self._named_so)
        else:
            way, notes = (
                ways.with_shell(layers)
                if self._part
                else ways.among(self._layers, self._doubt)
            )
            self._roles.update(dict.fromkeys(way.layers, "walls"))
            self._notes += notes
            plans = way.plans
        if not plans.found:
            return None
        self._part, self._mender = "walls", Mender(self._unit)
        floors = [one.floor for one in plans.found]
        one = plans.found[floors.index(self._chosen(floors))]
        floor, outdoor, spaces, notes = plans.indoors(one, self._texts, self._unit)
        floor, walls = self._with_holes(floor)
        door, gaps, on_doors = plans.openings(
            one, floor, walls, self._texts, self._unit
        )
        if self._of("entrance"):
            door, on_doors = self._entrance(walls), on_doors[1:] if door is None else []
        windows = walls.along(
            [*gaps, *(stroke.points for stroke in plans.drawn["windows"])]
        )
        self._notes += ["the floor reaches to the inner faces of the walls", *notes]
        self._notes += on_doors
        site = self._site(floor, walls, door, tuple(windows), outdoor)
        if sum(bool(name) for name, _ in spaces) > 1:
            solid = (*site.envelope.ducts, *site.envelope.columns)
            free = floor.difference(shapely.union_all([*map(Polygon, solid)]))
            site.rooms = shared_out([(x, "", s.area) for x, s in spaces], free.area)
        return site

    def _site(
        self,
        floor: Polygon,
        walls: Walls,
        entrance: Segment | None,
        windows: tuple[Segment, ...],
        outdoor: list[Polygon],
    ) -> Site:
        cores = (core.intersection(floor) for core in self._near("cores", floor, 0.0))
        columns = self._near("columns", floor, 0.0)
        if self._part == "walls":  # those within the outer wall are not in the way
            columns = [x for x in columns if x.intersection(floor).area > 1e-3]
        envelope = Envelope(
            outline=ring_of(floor.exterior),
            holes=tuple(map(ring_of, floor.interiors)),
            entrance=entrance,
            windows=windows,
            facades=self._on_walls("facades", walls),
            ducts=_rings(self._near("ducts", floor, 0.01)),
            columns=_rings(columns),
            outdoor=_rings(self._near("outdoor", floor, REACH) or outdoor),
            cores=_rings([part for core in cores for part in polygons_of(core)]),
        )
        notes = [*self._layers_in_words(), *self._notes, *self._mender.notes()]
        lines = [stroke.points for stroke in self._strokes]
        return Site(
            envelope, self._unit in IMPERIAL, notes, lines=lines, unit=self._unit
        )

    def _of(self, role: str) -> list[Stroke]:
        return [s for s in self._strokes if self._roles.get(s.layer) == role]

    def _named(self, role: str) -> str:
        return f"layer {_quoted(stroke.layer for stroke in self._of(role))}"

    def _loops(self, role: str) -> list[Polygon]:
        VERTICES.check(sum(len(stroke.points) for stroke in self._of(role)))
        try:
            with located(self._named(role)):
                return self._mender.loops(self._of(role))
        except BriefError:
            if self._part == "outline":
                raise
        # A finished plan has railings, crosses and hatching on these layers too.
        loops = []
        for stroke in filter(lambda stroke: stroke.is_closed, self._of(role)):
            with suppress(BriefError):
                loops += self._mender.loops([stroke])
        self._notes.append(f"{self._named(role)}: only its closed curves are used")
        return sorted(loops, key=lambda loop: -loop.area)

    def _chosen(self, outlines: list[Polygon]) -> Polygon:
        named = [
            Label(s.name, shapely.MultiPoint(s.points).centroid.coords[0])
            for s in self._of("outline")
            if s.name
        ]
        outline = choose(outlines, named, self._texts, self._unit, self._options)
        others = [x for x in outlines if x is not outline]
        self._others = shapely.union_all(others).buffer(REACH)
        return outline

    def _with_holes(self, floor: Polygon) -> tuple[Polygon, Walls]:
        if holes := self._near("holes", floor, 0.0):
            floor = floor.difference(shapely.union_all(holes))
        if len(parts := polygons_of(floor)) != 1:
            raise BriefError(
                "its courtyards cut the floor apart, or cover it. Redraw them."
            )
        return parts[0], Walls(map(ring_of, (parts[0].exterior, *parts[0].interiors)))

    def _near(self, role: str, floor: Polygon, reach: float) -> list[Polygon]:
        shapes = outermost(self._loops(role))
        far = [shape for shape in shapes if floor.distance(shape) > reach]
        self._note_strays(role, [shape.centroid.coords[0] for shape in far])
        return [shape for shape in shapes if floor.distance(shape) <= reach]

    def _note_strays(self, role: str, points: list[tuple[float, float]]) -> None:
        strays = [p for p in points if not shapely.intersects_xy(self._others, *p)]
        if strays:
            at = a_few(place(point, self._unit) for point in strays)
            self._notes.append(
                f"{self._named(role)}: not used, as off the outline: {at}"
            )

    def _on_walls(self, role: str, walls: Walls) -> tuple[Segment, ...]:
        curves = [stroke.points for stroke in self._of(role)]
        found = walls.along(curves)
        if curves and not found and self._others.is_empty and self._part == "outline":
            raise self._off_the_walls(role)
        self._note_strays(role, [c[0] for c in curves if not walls.reaches(c)])
        return tuple(found)

    def _off_the_walls(self, role: str) -> BriefError:
        at = place(self._of(role)[0].points[0], self._unit)
        return BriefError(
            f"{self._named(role)}: the curve at {at} does not run along the outline. "
            "Draw it as a line on the wall."
        )

    def _entrance(self, walls: Walls) -> Segment | None:
        marked = self._of("entrance")
        strokes = [s for s in marked or self._of("doors") if walls.reaches(s.points)]
        if marked and not strokes and self._others.is_empty:
            raise self._off_the_walls("entrance")
        doors = walls.along(s.points for s in strokes if not s.curved)
        if not marked:  # among all doors, only one that lies in the wall can be told
            lines = [shapely.LineString(s.points) for s in strokes if len(s.points) > 1]
            drawn = shapely.union_all(lines).buffer(0.05)
            doors = [door for door in doors if drawn.covers(shapely.LineString(door))]
            if len(doors) != 1 and self._of("doors"):
                self._notes.append(NO_FRONT_DOOR)
            return doors[0] if len(doors) == 1 else None
        if not strokes:
            return None
        if not doors:
            return walls.door_at([p for s in strokes for p in s.points])
        door = max(doors, key=lambda ends: math.dist(*ends))
        if len(doors) > 1:
            at = place(door[0], self._unit)
            self._notes.append(
                f"of {len(doors)} entrances the widest, at {at}, is used"
            )
        return door

    def _layers_in_words(self) -> list[str]:
        drawing = self._drawing
        spare = "walls" if self._part == "outline" else ""
        roles = {k: role for k, role in self._roles.items() if role != spare}
        read = (f'"{layer}" = {role}' for layer, role in roles.items())
        notes = [f"layers: {a_few(read, most=20)}"]
        if others := [s.layer for s in drawing.strokes if s.layer not in roles]:
            notes.append(
                f"layers not used: {_quoted(others)}. To use one: "
                '--read-as "LAYER=windows"'
            )
        if drawing.hidden:
            notes.append(f"layers switched off, so not used: {_quoted(drawing.hidden)}")
        meant = roles_of((layer for layer, _ in drawing.unread), self._options)
        unread = (
            f'{kind} on "{layer}"' for layer, kind in drawing.unread if layer in meant
        )
        if kinds := list(dict.fromkeys(unread)):
            notes.append(f"objects that are not curves, so not used: {a_few(kinds)}")
        return notes


def _quoted(layers: Iterable[str]) -> str:
    return a_few((f'"{layer}"' for layer in dict.fromkeys(layers)), most=20)


def _rings(shapes: list[Polygon]) -> tuple[Ring, ...]:
    return tuple(ring_of(shape.exterior) for shape in shapes)
