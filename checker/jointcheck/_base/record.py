"""The base of every validated value."""

from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict

M = TypeVar("M", bound=BaseModel)


class Record(BaseModel):
    """Immutable, and strict about field names, so that a misspelt one is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)


def assembled(kind: type[M], fields: dict[str, Any]) -> M:
    """From all its fields, which are valid already. It spares pydantic's validation and copies."""
    found, put = object.__new__(kind), object.__setattr__
    put(found, "__dict__", fields)
    put(found, "__pydantic_fields_set__", _names(kind))
    put(found, "__pydantic_extra__", None)
    put(found, "__pydantic_private__", None)
    return found


@cache
def _names(kind: type[BaseModel]) -> set[str]:
    return set(kind.model_fields)
