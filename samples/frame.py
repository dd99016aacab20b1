"""A two-bay floor on six columns, in inches. One beam is overloaded, one has no forces and one no welds."""

from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, wide_flange

COLUMN = wide_flange(12.1, 12.0, 0.39, 0.605, 0.595, "W12x65")
GIRDER = wide_flange(21.0, 8.24, 0.4, 0.615, 0.505, "W21x62")
BEAM = wide_flange(15.9, 6.99, 0.295, 0.43, 0.402, "W16x36")
ROLLED, PLATE = "A992", "A572 Gr 50"
BAY, SPAN, FLOOR, GAP = 288, 300, 156, 0.5

FORCES = """member,end,combination,N [kip],Vz [kip]
G-A1,both,1.2D+1.6L,0,52
G-A1,both,1.2D+L+W,-22,40
G-A2,both,1.2D+1.6L,0,52
G-A2,both,1.2D+L+W,18,40
G-B1,both,1.2D+1.6L,0,58
G-B2,both,1.2D+1.6L,0,58
B1,both,1.2D+1.6L,0,21
B2,both,1.2D+1.6L,0,38
B3,both,1.2D+1.6L,0,38
B4,both,1.2D+1.6L,0,33
B5,start,1.2D+1.6L,0,68
B5,end,1.2D+1.6L,0,44
B6,both,1.2D+1.6L,0,38
"""


def girder(model, name, columns, x, y):
    """Bolted to the columns' flanges by double angles."""
    z, face = FLOOR - GIRDER.depth / 2, COLUMN.depth / 2
    piece = model.member(name, GIRDER, (x + face + GAP, y, z), (x + BAY - face - GAP, y, z), ROLLED)
    bolts = Bolts(0.75, "A325N", 13 / 16, rows=5, pitch=3)
    sizes = {"angle": kit.angle(4, 3.5, 0.375, 0.375), "length": 14.5, "beam_gauge": 2.25, "support_gauge": 5.5}
    for support, start, way in zip(columns, (x + face, x + BAY - face), (1, -1), strict=True):
        with model.at((start, y, z), (way, 0, 0)):
            kit.double_angle(model, piece, GIRDER, (support, COLUMN.flange), bolts, steel=PLATE, **sizes)


def beam(model, name, x, on_columns, weld):
    """On single plates: extended from a column's web, or coped into a girder."""
    z, face = FLOOR - BEAM.depth / 2, (COLUMN if on_columns else GIRDER).web / 2
    gap = COLUMN.width / 2 + GAP if on_columns else GAP
    piece = model.member(name, BEAM, (x, face + gap, z), (x, SPAN - face - gap, z), ROLLED)
    for y, way in ((face, 1), (SPAN - face, -1)):
        with model.at((x, y, z), (0, way, 0)):
            if on_columns:
                bolts = Bolts(0.75, "A325N", 13 / 16, rows=4, pitch=3, columns=2, gauge=3)
                sizes = {"thickness": 0.5, "a": gap + 2, "edges": (1.5, 1.5, 1.5), "weld": 5 / 16}
            else:
                kit.cope(model, piece, BEAM, end=4.5, depth=1.5)
                bolts = Bolts(0.75, "A325N", 13 / 16, rows=4, pitch=3)
                sizes = {"thickness": 0.3125, "a": 3, "edges": (1.25, 1.25, 1.5), "weld": weld}
            kit.single_plate(model, piece, BEAM, bolts, steel=PLATE, **sizes)


def build():
    model = ModelBuilder("in", file_unit="mm", cut_holes=False)
    for line, y in (("A", 0), ("B", SPAN)):
        columns = [
            model.member(
                f"C-{line}{n + 1}", COLUMN, (n * BAY, y, 0), (n * BAY, y, FLOOR + 48), ROLLED, up=(1, 0, 0)
            )
            for n in range(3)
        ]
        for n in range(2):
            girder(model, f"G-{line}{n + 1}", columns[n : n + 2], n * BAY, y)
    for n in range(7):
        beam(model, f"B{n + 1}", n * BAY / 3, on_columns=n % 3 == 0, weld=0 if n == 5 else 0.25)
    return model
