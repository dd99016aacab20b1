"""The formats that a report is written in."""

from pydantic import TypeAdapter

from jointcheck.plugin import PluginSettings, Reporter, hookimpl
from jointcheck.report import Report

from .bcf_topics import bcf
from .junit import junit
from .markdown import markdown
from .page import TitleBlock, page
from .tables import csv_table, workbook


def _json(report: Report) -> bytes:
    return TypeAdapter(type(report)).dump_json(report) + b"\n"  # as text, it would be held in more copies


@hookimpl
def jointcheck_settings() -> list[type[PluginSettings]]:
    return [TitleBlock]


@hookimpl
def jointcheck_reporters() -> list[Reporter]:
    return [
        Reporter(".json", _json),
        Reporter(".ifc", Report.to_ifc),
        Reporter(".html", page),
        Reporter(".bcf", bcf),
        Reporter(".xml", junit),
        Reporter(".md", markdown),
        Reporter(".csv", csv_table),
        Reporter(".xlsx", workbook),
    ]
