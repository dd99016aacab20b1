"""A small frame, and its analysis as each program would export it. Lengths are in m, and forces in kN."""

import csv
from functools import cache
from tempfile import TemporaryDirectory

import numpy as np
import openpyxl

from jointcheck import testing as kit
from jointcheck._loads.loading import Loading
from jointcheck._model.settings import settings_from
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.plugin import DIRECTIONS, Gap
from jointcheck.testing import ModelBuilder
from joints import BEAM, COLUMN, M20

SPANS = {"G1": (0, 6), "G2": (4, 5), "G3": (8, 4)}
"""Each beam's y and span. Its centre line is 3 m up, between columns that are 4 m high."""
PLATE = {"thickness": 8, "a": 75, "edges": (35, 35, 40), "steel": "SN400", "weld": 6}


def frame(spans=SPANS):
    model = ModelBuilder()
    for name, (y, span) in spans.items():
        beam = model.member(name, BEAM, (190, y * 1e3, 3000), (span * 1e3 - 190, y * 1e3, 3000), "SHN490")
        for side, x, way in (("L", 0, 1), ("R", span * 1e3, -1)):
            model.member(name + side, COLUMN, (x, y * 1e3, 0), (x, y * 1e3, 4000), "SHN490", up=(1, 0, 0))
            with model.at((x + 175 * way, y * 1e3, 3000), (way, 0, 0)):
                kit.single_plate(model, beam, BEAM, M20, **PLATE)
    return model


def spliced():
    """A 9 m span between columns, of G1 and G2, which meet 2.25 m along it."""
    model = ModelBuilder()
    for name, start, end, x, way in (("G1", 190, 2245, 0, 1), ("G2", 2255, 8810, 9000, -1)):
        beam = model.member(name, BEAM, (start, 0, 3000), (end, 0, 3000), "SHN490")
        model.member(f"{name}C", COLUMN, (x, 0, 0), (x, 0, 4000), "SHN490", up=(1, 0, 0))
        with model.at((x + 175 * way, 0, 3000), (way, 0, 0)):
            kit.single_plate(model, beam, BEAM, M20, **PLATE)
    model.plate(
        "Splice", kit.rectangle(-110, -150, 110, 150), 10, (2250, 9.5, 3000), (1, 0, 0), (0, 0, 1), "SN400"
    )
    for x in (2190, 2310):
        for z in (2900, 3100):
            model.bolt((x, 14.5, z), (0, -1, 0), 19, 20, "F8T")
    return model


def continuous():
    """G1, 10 m long, bolted onto the cap of column C at 4 m."""
    model = ModelBuilder()
    model.member("G1", BEAM, (0, 0, 3000), (10000, 0, 3000), "SHN490")
    column = model.member("C", COLUMN, (4000, 0, 0), (4000, 0, 2755), "SHN490", up=(1, 0, 0))
    cap = model.plate(
        "Cap", kit.rectangle(-280, -180, 280, 180), 20, (4000, 0, 2765), (1, 0, 0), (0, 1, 0), "SN400"
    )
    model.weld_between(cap, column, 8)
    for x in (3770, 4230):
        for y in (-55, 55):
            model.bolt((x, y, 2789), (0, 0, -1), 34, 20, "F8T")
    return model


@cache
def _read(build):
    with TemporaryDirectory() as folder:
        return Run(Job.of(build().write(f"{folder}/model.ifc"), "kds"))


class Loaded:
    """A model with files of forces laid on it, and no check run."""

    def __init__(self, *paths, model=frame, allowable=False, **config):
        run, settings = _read(model), settings_from(config, "config")
        self.structure = run.structure
        self.loading = Loading(run.host.forces(paths, settings), run.structure, settings, allowable=allowable)
        self.unused = " | ".join(f"{unused.origin}: {unused.reason}" for unused in self.loading.ledger.unused)

    def rows(self, name, end=None, carried=False):
        """At a member's start or end; with neither, at the joint that it runs through."""
        member = next(member for member in self.structure.graph if member.element.name == name)
        joint = next(j for j in self.structure.joints if member in j.members and j.ends.get(member) == end)
        return (self.loading.reactions if carried else self.loading.rows)(joint, member)

    def __call__(self, *place, **options):
        """Each row as its forces that are not zero, in kN and kN·m; or as the cause of its gap."""
        return [
            row.forces.cause if isinstance(row.forces, Gap) else _acting(row)
            for row in self.rows(*place, **options)
        ]


def _acting(row):
    values = {name: getattr(row.forces, name).m / (1e6 if name[0] == "M" else 1e3) for name in DIRECTIONS}
    return {name: round(value, 2) for name, value in values.items() if value}


def text_file(folder, text, name="forces.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def workbook(folder, sheets, name="forces.xlsx"):
    """Each sheet is given as CSV text."""

    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    book = openpyxl.Workbook(write_only=True)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(text.splitlines()):
            sheet.append(list(map(cell, row)))
    book.save(folder / name)
    return folder / name


def lines(rows):
    return "\n".join(
        ",".join(f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in row) for row in rows
    )


def sap(bars, results, move=lambda point: point, extra=""):
    """``bars`` gives each frame's two points. ``results`` are rows of frame, station, case, type, step and forces."""
    points = list(dict.fromkeys(tuple(point) for pair in bars.values() for point in pair))
    nodes = (
        [number, *map(float, move(np.array(point, dtype=float)))] for number, point in enumerate(points, 1)
    )
    frames = ([name, *(points.index(tuple(point)) + 1 for point in pair)] for name, pair in bars.items())
    rows = (
        [*row[:5], *(row[5].get(name, 0) for name in ("P", "V2", "V3", "T", "M2", "M3"))] for row in results
    )
    return f"""TABLE:  Joint Coordinates
Joint,GlobalX,GlobalY,GlobalZ
Text,m,m,m
{lines(nodes)}
TABLE:  Connectivity - Frame
Frame,JointI,JointJ
Text,Text,Text
{lines(frames)}
TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3
Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
{lines(rows)}
{extra}"""


def simple_span(name, span, load, stations=None, start=0.0, case="ULS"):
    """CSI's results for the part of a span from ``start`` on: V2 = w (x − L/2), and M3 = w x (L − x) / 2."""
    for station in (0, span / 2, span) if stations is None else stations:
        x = start + station
        yield [
            name,
            station,
            case,
            "Combination",
            "",
            {"V2": load * (x - span / 2), "M3": load * x * (span - x) / 2},
        ]


def beams(z=3.0, spans=SPANS):
    """The frame's beams under 20 kN/m, so that their reactions are 10 kN for each metre of span."""
    bars = {f"F{number}": ((0, y, z), (span, y, z)) for number, (y, span) in enumerate(spans.values())}
    return bars, [row for name, (_, end) in bars.items() for row in simple_span(name, end[0], 20)]
