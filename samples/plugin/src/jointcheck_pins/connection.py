"""Two flat bars in line, lapped on one pin."""

from collections.abc import Iterator

from jointcheck.components import BoltedPly, BoltGroup, BoltSpec, Component, PlateSection, PlyHole
from jointcheck.plugin import FIT_UP, Connection, Context, Forces, Frame, Gap, Joint, Load, Ply, reach
from jointcheck.units import mm, newtons

from .plate import PinnedPlate


def is_pinned(joint: Joint) -> bool:
    if len(joint.bolts) != 1 or len(joint.members) != 2 or joint.fittings or joint.seams:
        return False
    (pin,), (first, second) = joint.bolts, (bar.away_from(joint.position) for bar in joint.members)
    flat = all(bar.section.kind == "plate" for bar in joint.members)
    return bool(flat and first @ second < -0.999 and len(pin.plies) == 2 and pin.gap(*pin.plies) < FIT_UP)


class PinnedBars(Connection):
    type = "pinned_bars"
    carries = frozenset({"N"})
    typical = Forces(N=newtons(1))
    assumptions = ("the eccentricity of lapped bars is neglected",)

    def __init__(self, joint: Joint, context: Context) -> None:
        self.members, self.links = joint.members, frozenset(joint.bolts)
        self.pin, self.code = joint.bolts[0], context.code

    def components(self, load: Load) -> Iterator[Component | Gap]:
        pin, N = self.pin, load.forces.N
        if N.m < 0:
            yield Gap("pinned bars are in compression", "check them by hand")
            return
        plane = Frame.facing(
            pin.position, pin.axis, load.outward
        )  # the pin is at (0, 0), and x is along the pull
        plies = [self._ply(ply, plane, -1 if ply.part is load.member else 1) for ply in pin.plies]
        spec = BoltSpec(diameter=pin.diameter, grade=pin.grade, threads_excluded=pin.threads_excluded)
        yield BoltGroup(name="pin", plane=plane, bolt=spec, points=((0, 0),), plies=tuple(plies), Vx=N)
        for ply in plies:
            end, *sides = (mm(reach(ply.outline, (0, 0), way)) for way in ((ply.share, 0), (0, 1), (0, -1)))
            hole = ply.hole.length
            yield PlateSection(
                name=ply.name,
                part=ply.part,
                steel=ply.steel,
                thickness=ply.thickness,
                depth=2 * min(sides),
                N=N,
            )
            yield PinnedPlate(
                name=ply.name,
                part=ply.part,
                steel=ply.steel,
                thickness=ply.thickness,
                pin=pin.diameter,
                hole=hole,
                ahead=end - hole / 2,
                beside=min(sides) - hole / 2,
                tension=N,
            )

    def _ply(self, ply: Ply, plane: Frame, share: float) -> BoltedPly:
        standard = self.code.standard_hole(self.pin.diameter)
        width, length = (ply.hole.width, ply.hole.length) if ply.hole else (standard, standard)
        return BoltedPly(
            name=f"bar {self.members.index(ply.part) + 1}",
            part=ply.part.id,
            steel=ply.part.steel,
            thickness=ply.thickness,
            outline=ply.outline(plane),
            hole=PlyHole(width=width, length=length),
            share=share,
        )
