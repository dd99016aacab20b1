"""Attributes that only some schemas or subtypes have."""

from typing import Any


def optional(entity: Any, name: str) -> Any:
    """``None`` where there is no such attribute. On a miss, getattr would import the schema's rules, slowly."""
    return (
        getattr(entity, name) if entity is not None and entity.get_attribute_category(name) in (1, 2) else None
    )
