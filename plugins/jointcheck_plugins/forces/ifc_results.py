"""The results of an IFC analysis model."""

from pathlib import Path

from jointcheck.plugin import ForceRow, ForceSource, InputError, Settings, analysis_rows


class IfcResults(ForceSource):
    name = "IFC analysis model"

    def rows(self, path: Path, settings: Settings) -> list[ForceRow] | None:
        if path.suffix.lower() not in (".ifc", ".ifczip"):
            return None
        if rows := analysis_rows(path, settings):
            return rows
        raise InputError(
            f"{path}: it holds no member's end forces. Export the analysis model with its results."
        )
