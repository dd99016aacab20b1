"""Where forces come from: tables, analysis models, the members' own properties, and design rules."""

from collections.abc import Iterator, Sequence

from jointcheck.plugin import Context, ForceRow, ForceSource, Part, PluginSettings, hookimpl

from . import design_rules, properties
from .csi import Csi
from .geometry import Geometry
from .ifc_results import IfcResults
from .midas import Midas
from .native import NativeTable
from .rfem import RFEM
from .risa import RISA
from .robot import ROBOT
from .saf import Saf
from .scia import SCIA
from .staad import Staad


@hookimpl
def jointcheck_force_sources() -> list[ForceSource]:
    programs = [IfcResults(), Staad(), Saf(), Csi(), Midas(), ROBOT, RFEM, SCIA, RISA]
    return [*programs, NativeTable(), Geometry()]


@hookimpl
def jointcheck_settings() -> list[type[PluginSettings]]:
    return [properties.Names, design_rules.Design]


@hookimpl
def jointcheck_member_forces(members: Sequence[Part], context: Context) -> Iterator[ForceRow | str]:
    yield from properties.rows(members, context.settings)
    yield from design_rules.rows(members, context)
