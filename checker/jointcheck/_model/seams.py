"""Which contacts are welded, and with what."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry

from .._base.errors import Gap
from .._geometry.frame import Frame
from .._geometry.plane import chords, covered
from .._geometry.solid import Solid
from ..units import Quantity, mm
from .contacts import Contact, Edge
from .parts import Weld
from .runs import around, lies_along, one_face, piece, shortened, stitches, without_repeats
from .settings_tables import Assume

Evidence = Literal["weld", "assembly", "tube", "touching"]


@dataclass(frozen=True)
class Welding:
    """The welds of a seam. The least size stands for all."""

    runs: tuple[Edge, ...]
    leg: Quantity | Gap
    """For a partial-penetration weld, that of a fillet with the same throat."""
    full_penetration: bool = False
    assumptions: tuple[str, ...] = ()
    grooves: tuple[Edge, ...] = ()
    """The edges that are fully penetrated: all the ``runs``, or others beside fillets."""
    partial_penetration: bool = False
    intermittent: bool = False


@dataclass(frozen=True, eq=False)
class Seam(Contact):
    """A welded contact."""

    evidence: Evidence = "touching"
    welds: list[Weld] = field(default_factory=list)
    leg: Quantity | None = None
    """A size that replaces the model's."""
    _drawn: dict[Weld, list[tuple[Edge, float]]] = field(default_factory=dict, init=False)

    def holds(self, weld: Weld) -> bool:
        if weld.solid is not None:
            return bool(self._under(weld))
        if weld.point is None:
            return False
        x, y, z = self.face.frame.local(weld.point)
        return bool(abs(z) < 15 and self.footprint.distance(shapely.Point(x, y)) < 15)

    def welding(self, usual: Sequence[Edge], assume: Assume, only_usual: bool = False) -> Welding:
        """The welds as modelled. Where their extent is not, they run along the usual edges."""
        if not (self.edges or usual or self.is_lap):
            return self._butt_welding(assume)
        grooves = [weld for weld in self.welds if weld.facts.kind == "full_penetration" and self.leg is None]
        others = [weld for weld in self.welds if weld not in grooves]
        if not grooves:
            return self._sized_welding(others, usual, assume, only_usual)
        penetrated = self._penetrated(grooves, usual)
        if only_usual:
            penetrated = tuple(run for run in penetrated if any(lies_along(run, edge) for edge in usual))
        if others and not all(map(self._under, self.welds)):
            cause = "a seam has fillets and complete-penetration welds, with no bodies to show which is where"
            return Welding(tuple(usual), Gap(cause, "the welds' geometry, in the model"))
        rest = self._sized_welding(others, usual, assume, only_usual) if others else Welding((), mm(0))
        fillets = tuple(run for run in rest.runs if not self._beside(run, penetrated))
        if fillets:
            return replace(rest, runs=fillets, grooves=penetrated)
        return Welding(penetrated, mm(0), bool(penetrated), grooves=penetrated)

    def all_round(self, assume: Assume) -> Welding:
        """The welds of a tube's end. One that is not cut to its base has no edges, and is welded round its wall."""
        return self.welding(self.edges or around(self.footprint, self.face.frame, self.part), assume)

    def _butt_welding(self, assume: Assume) -> Welding:
        runs = around(self.footprint, self.face.frame, self.part)
        kinds = {weld.facts.kind for weld in self.welds}
        if kinds == {"full_penetration"}:
            runs = shortened(runs, self._stated_share(self.welds))
            return Welding(runs, mm(0), True, grooves=runs)
        if "partial_penetration" in kinds:
            return self._sized_welding(self.welds, runs, assume, False)
        if not assume.butt_welds:
            cause = "parts meet end to end, and the model gives no butt weld between them"
            return Welding(runs, Gap(cause, "[assume] butt_welds = true"))
        if gap := self._unwelded(assume):
            return Welding(runs, gap)
        note = "parts that meet end to end are assumed to have complete-penetration welds"
        return Welding(runs, mm(0), True, (note,), runs)

    def _unwelded(self, assume: Assume) -> Gap | None:
        if self.evidence == "touching" and self.part.assembly != self.base.assembly and not assume.site_welds:
            cause = "parts of different assemblies touch, with no bolt or weld between them"
            return Gap(cause, "[assume] site_welds = true")
        return None

    def _penetrated(self, grooves: Sequence[Weld], usual: Sequence[Edge]) -> tuple[Edge, ...]:
        """The edges of complete-penetration welds: as drawn, and no longer than stated."""
        runs: list[Edge] = []
        for weld in grooves:
            stated = math.inf if weld.facts.length is None else float(weld.facts.length.m)
            runs += [piece(run, 0, min(run.length, stated)) for run, _ in self._under(weld)]
        if undrawn := [weld for weld in grooves if not self._under(weld)]:
            runs += shortened(usual, self._stated_share(undrawn))
        return without_repeats(runs)

    def _stated_share(self, grooves: Sequence[Weld]) -> float:
        """Of the walls' length. Two such welds on a plate may be the two sides of one."""
        lengths = [float(weld.facts.length.m) for weld in grooves if weld.facts.length is not None]
        if len(lengths) < len(grooves):
            return 1.0
        stated = max(lengths) if self.part.section.kind == "plate" else sum(lengths)
        ends = 0.0 if self.part.section.is_tube else float(self.part.thickness.m)
        return stated / max(float(self.footprint.length) / 2 - ends, 1.0)

    def _beside(self, run: Edge, grooves: Sequence[Edge]) -> bool:
        """Whether a fillet only reinforces a groove weld through the same wall."""
        reach = float(self.part.thickness.m) + 1
        for groove in grooves:
            offset = run.middle - groove.middle
            in_line = abs(run.direction @ groove.direction) > 0.99 and abs(offset @ groove.outward) <= reach
            if in_line and abs(offset @ groove.direction) <= groove.length / 2:
                return True
        return False

    def _sized_welding(
        self, welds: Sequence[Weld], usual: Sequence[Edge], assume: Assume, only_usual: bool
    ) -> Welding:
        """Fillets and partial-penetration welds."""
        drawn = [found for weld in welds for found in self._under(weld)]
        bodiless = [weld for weld in welds if weld.solid is None]
        if bodiless and all(run.length < 2 * leg for run, leg in drawn):  # the ends of other seams' welds
            welds, drawn = bodiless, []
        if only_usual and drawn:
            drawn = [(run, leg) for run, leg in drawn if any(lies_along(run, edge) for edge in usual)]
            if not drawn:
                return Welding((), mm(0))
        facts = [weld.facts for weld in welds]
        notes = [fact.assumption for fact in facts if fact.assumption]
        runs = tuple(run for run, _ in drawn) or tuple(usual)
        if gap := next(filter(None, map(_unusable, welds)), None) or self._unwelded(assume):
            return Welding(runs, gap)
        legs = [leg for _, leg in drawn] or [leg for weld in welds for leg in _stated_legs(weld)]
        if legs and not drawn:
            runs = self._marked_runs(welds, runs, len(legs))
            notes.append("welds without geometry are taken to run along the usual edges")
        runs = _stitched(runs, welds, bool(drawn))
        found = Welding(
            without_repeats(runs) if drawn else runs,
            Gap("welds have no size", "[assume] weld_leg"),
            assumptions=tuple(notes),
            partial_penetration=self.leg is None and any(f.kind == "partial_penetration" for f in facts),
            intermittent=any(fact.intermittent for fact in facts),
        )
        if self.leg is not None:
            note = f"{self.leg.m:.3g} mm fillet welds are set by an override"
            return replace(found, leg=self.leg, assumptions=(*notes, note))
        if legs:
            return replace(found, leg=mm(round(min(legs), 2)))
        if assume.weld_leg is None:
            return found
        note = f"{assume.weld_leg.m:.3g} mm fillet welds are assumed along the usual edges"
        return replace(found, leg=assume.weld_leg, assumptions=(note,))

    def _marked_runs(self, welds: Sequence[Weld], usual: tuple[Edge, ...], sides: int) -> tuple[Edge, ...]:
        """A weld symbol gives one side of a plate, or of a groove, unless it says two, and no more than its length."""
        if sides == 1 and usual and not self.is_lap and self.part.section.kind == "plate":
            longest = max(usual, key=lambda edge: round(edge.length))
            usual = tuple(edge for edge in usual if edge.outward @ longest.outward > 0.01)
        elif sides == 1 and all(weld.facts.kind == "partial_penetration" for weld in welds):
            section = self.part.section
            if section.kind in ("I", "U", "T", "L"):
                usual = one_face(usual, 1.5 * max(section.flange_thickness.m, section.web_thickness.m)) or usual
        lengths = [float(w.facts.length.m) for w in welds if w.facts.length is not None and not w.facts.pitch]
        if not usual or len(lengths) < len(welds):
            return usual
        return shortened(usual, sum(lengths) * sides / len(welds) / sum(edge.length for edge in usual))

    def _under(self, weld: Weld) -> list[tuple[Edge, float]]:
        """The lengths of edge that a weld's solid lies along, each with its leg."""
        if weld.solid is None:
            return []
        if weld not in self._drawn:
            self._drawn[weld] = list(self._measured(weld, weld.solid))
        return self._drawn[weld]

    def _measured(self, weld: Weld, solid: Solid) -> Iterator[tuple[Edge, float]]:
        plane, rise = self.face.frame, 0.5
        stated = next(iter(_stated_legs(weld)), None)
        # A fillet lies outside its edge, and a groove weld may lie wholly inside.
        outsets = (1.0, -1.0) if weld.facts.kind in ("full_penetration", "partial_penetration") else (1.0,)
        for part, side in ((self.part, 1), (self.base, -1)):
            edges = [edge for edge in self.edges if edge.part is part]
            if not edges or (strip := solid.cut(plane.shifted(z=side * rise).view)).is_empty:
                continue
            ends = plane.local([(edge.start, edge.end) for edge in edges]).tolist()
            for edge, ((x0, y0, _), (x1, y1, _)) in zip(edges, ends, strict=True):
                found = (covered(((x0, y0), (x1, y1)), strip, outset) for outset in outsets)
                for start, end in next(filter(None, found), []):
                    run = Edge(plane.world(*start), plane.world(*end), edge.outward, part)
                    if weld.facts.kind == "partial_penetration" and _is_end_of(strip, run, plane):
                        continue
                    if self.is_lap and _is_toe_of(solid, strip, run, plane.shifted(z=side * 4 * rise)):
                        continue
                    yield run, stated or _width(strip, run, plane) + rise


def _width(strip: BaseGeometry, run: Edge, plane: Frame) -> float:
    """Of a weld's solid, out from the middle of its run."""
    across = chords(strip, tuple(plane.local(run.middle)[:2]), tuple(plane.axes[:2] @ run.outward))
    return next((min(high, 50) - max(low, 0) for low, high in across if high > 0), 0)


def _is_toe_of(solid: Solid, strip: BaseGeometry, run: Edge, higher: Frame) -> bool:
    """Whether a fillet on another face only reaches an edge with its toe, and so slopes away from it."""

    def clearance(cut: BaseGeometry) -> float:
        across = chords(cut, tuple(higher.local(run.middle)[:2]), tuple(higher.axes[:2] @ run.outward))
        return next((low for low, high in across if high > 0), 0.0)

    return clearance(strip) > 0.25 and clearance(solid.cut(higher.view)) > clearance(strip) + 1


def _is_end_of(strip: BaseGeometry, run: Edge, plane: Frame) -> bool:
    """Whether a groove weld only comes out at an edge, as it runs along another."""
    inward = chords(strip, tuple(plane.local(run.middle)[:2]), tuple(plane.axes[:2] @ -run.outward))
    depth = next((high - max(low, 0) for low, high in inward if high > 0), 0)
    return bool(depth > max(run.length, run.part.thickness.m + 1))


def _stated_legs(weld: Weld) -> list[float]:
    """One for each side that the weld's symbol marks."""
    facts = weld.facts
    first = facts.leg
    if facts.kind == "partial_penetration" and facts.throat is not None:
        first = mm(facts.throat.m * math.sqrt(2))
    return [float(leg.m) for leg in (first, facts.other_side_leg) if leg is not None]


def _unusable(weld: Weld) -> Gap | None:
    facts = weld.facts
    if facts.kind == "other":
        return Gap("a weld is neither a fillet nor a groove weld of known penetration", "check it by hand")
    if facts.kind == "partial_penetration" and facts.throat is None:
        return Gap("a partial-penetration weld has no effective throat", "its throat, in the model")
    if facts.intermittent and not (facts.length and facts.pitch):
        return Gap("an intermittent weld has no length and pitch", "its length and pitch, in the model")
    return None


def _stitched(runs: tuple[Edge, ...], welds: Sequence[Weld], drawn: bool) -> tuple[Edge, ...]:
    """The runs as the sparsest intermittent weld leaves them. Pieces that are drawn as such are kept."""
    facts = [weld.facts for weld in welds]
    patterns = [(float(f.length.m), float(f.pitch.m)) for f in facts if f.length and f.pitch]
    length, pitch = min(patterns, key=lambda pair: pair[0] / pair[1], default=(1, 1))
    if length >= pitch:
        return runs
    kept = [run for run in runs if drawn and run.length <= length + 1]
    return (*kept, *(stitch for run in runs if run not in kept for stitch in stitches(run, length, pitch)))
