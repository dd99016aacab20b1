"""Code-check the steel connections in an IFC model."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._api import check, check_many, diff, member_graph
    from ._diff import Diff, JointChange
    from ._errors import InputError
    from ._settings import Settings
    from .report import Report

__all__ = [
    "Diff",
    "InputError",
    "JointChange",
    "Report",
    "Settings",
    "check",
    "check_many",
    "diff",
    "member_graph",
]

# Loaded on first use, so that `jointcheck --help` need not import the geometry libraries.
_MODULES = {
    "Diff": "._diff",
    "InputError": "._errors",
    "JointChange": "._diff",
    "Report": ".report",
    "Settings": "._settings",
    "check": "._api",
    "check_many": "._api",
    "diff": "._api",
    "member_graph": "._api",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'jointcheck' has no attribute '{name}'")
    return getattr(import_module(_MODULES[name], __name__), name)
