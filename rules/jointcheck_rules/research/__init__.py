"""The models of five papers. Each is a function of pint quantities, and an advisory rule under any code."""

from typing import Any

from jointcheck.plugin import Rule, hookimpl, rules_in

from . import bae, choi, lee_kim, son_choi, yang


@hookimpl
def jointcheck_rules() -> list[Rule[Any]]:
    return rules_in(choi, son_choi, yang, lee_kim, bae)
