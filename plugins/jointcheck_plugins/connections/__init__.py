"""The types of connection. Each recognises its joints and gives their components; none holds a formula."""

from collections.abc import Iterator

from jointcheck.plugin import Connection, Context, Joint, hookimpl

from . import cleats, fin_plate, general


@hookimpl
def jointcheck_connections(joint: Joint, context: Context) -> Iterator[Connection]:
    for module in (general, fin_plate, cleats):
        yield from module.find(joint, context)
