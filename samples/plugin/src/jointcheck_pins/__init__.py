"""Pin-connected bars: a new type of connection, with a new component and its rules."""

from collections.abc import Iterator
from typing import Any

from jointcheck.plugin import Connection, Context, DesignCode, Joint, Rule, hookimpl

from .connection import PinnedBars, is_pinned
from .plate import pin_bearing, pin_rupture


@hookimpl
def jointcheck_connections(joint: Joint, context: Context) -> Iterator[Connection]:
    # Under other codes no rule checks a PinnedPlate, so the built-in lap is left to apply.
    if context.code.name.startswith("aisc360") and is_pinned(joint):
        yield PinnedBars(joint, context)


@hookimpl
def jointcheck_rules(code: DesignCode) -> list[Rule[Any]]:
    return [pin_rupture, pin_bearing] if code.name.startswith("aisc360") else []
