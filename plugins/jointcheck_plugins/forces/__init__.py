"""The layouts that forces are read from."""

from jointcheck.plugin import ForceSource, hookimpl

from .native import NativeTable


@hookimpl
def jointcheck_force_sources() -> list[ForceSource]:
    return [NativeTable()]
