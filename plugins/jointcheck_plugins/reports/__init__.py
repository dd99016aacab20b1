"""The formats that a report is written in."""

from jointcheck.plugin import Reporter, hookimpl
from jointcheck.report import Report


def _json(report: Report) -> bytes:
    return report.model_dump_json(indent=1).encode() + b"\n"


@hookimpl
def jointcheck_reporters() -> list[Reporter]:
    return [Reporter(".json", _json), Reporter(".ifc", Report.to_ifc)]
