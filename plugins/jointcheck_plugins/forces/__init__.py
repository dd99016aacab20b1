"""Where forces come from: tables, analysis models, the members' own properties, and design rules."""

from collections.abc import Iterator, Sequence

from jointcheck.plugin import Context, ForceRow, ForceSource, Part, PluginSettings, hookimpl

from . import design_rules, properties
from .csi import Csi
from .ifc_results import IfcResults
from .midas import Midas
from .native import NativeTable
from .saf import Saf
from .staad import Staad


@hookimpl
def jointcheck_force_sources() -> list[ForceSource]:
    return [IfcResults(), Saf(), Csi(), Midas(), Staad(), NativeTable()]


@hookimpl
def jointcheck_settings() -> list[type[PluginSettings]]:
    return [properties.Names, design_rules.Design]


@hookimpl
def jointcheck_member_forces(members: Sequence[Part], context: Context) -> Iterator[ForceRow | str]:
    yield from properties.rows(members, context.settings)
    yield from design_rules.rows(members, context)
