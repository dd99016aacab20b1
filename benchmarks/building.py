"""A generated multi-storey frame with as many joints as asked, and its forces. Seeded, in mm and kN."""

import itertools
import random
from pathlib import Path

from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, wide_flange

BAY, STOREY, STEEL = 7200, 3600, "S355"
COLUMNS = [wide_flange(300, 300, 11, 19, 27), wide_flange(360, 300, 12.5, 22.5, 27)]
GIRDERS = [
    wide_flange(*sizes)
    for sizes in ((500, 200, 10.2, 16, 21), (550, 210, 11.1, 17.2, 24), (600, 220, 12, 19, 24))
]
BEAMS = [
    wide_flange(*sizes)
    for sizes in ((330, 160, 7.5, 11.5, 18), (360, 170, 8, 12.7, 18), (400, 180, 8.6, 13.5, 21))
]


def _bolts(choose, shape, **more):
    diameter = choose.choice((20, 24))
    return Bolts(
        diameter, "8.8", diameter + 2, rows=int(shape.depth - 110) // 75 + (shape.depth < 500), pitch=70, **more
    )


def _girder(model, choose, name, columns, column):
    """Between two columns' flanges, on cleats or on flexible or extended end plates."""
    shape, kind, t = (
        choose.choice(GIRDERS),
        choose.choice(("cleats", "flexible", "moment")),
        choose.choice((10, 12)),
    )
    bolts, face, half = _bolts(choose, shape, gauge=120), column.depth / 2, shape.depth / 2
    gap = {"cleats": 12, "flexible": t, "moment": 2 * t}[kind]
    piece = model.member(name, shape, (face + gap, 0, -half), (BAY - face - gap, 0, -half), STEEL)
    for post, x, way in zip(columns, (face, BAY - face), (1, -1), strict=True):
        support, reach = (post, column.flange), bolts.height / 2 + 40
        with model.at((x, 0, -half), (way, 0, 0)):
            if kind == "cleats":
                sizes = {
                    "angle": kit.angle(100, 100, t, 12),
                    "length": 2 * reach,
                    "beam_gauge": 60,
                    "support_gauge": 130,
                }
                kit.double_angle(model, piece, shape, support, bolts, steel=STEEL, **sizes)
                continue
            sizes = {"extent": (-reach, reach), "levels": bolts.levels(), "legs": (0, 8, 0)}
            if kind == "moment":
                sizes = {
                    "extent": (-half - 25, half + 100),
                    "levels": (half + 55, half - 70, 70 - half),
                    "legs": (12, 8, 12),
                }
            kit.end_plate(
                model, shape, support, bolts, thickness=gap, width=shape.width + 20, steel=STEEL, **sizes
            )
    return shape, kind


def _beam(model, choose, name, x, girders):
    """Coped, on fin plates from two girders' webs."""
    shape, t = choose.choice(BEAMS), choose.choice((8, 10))
    bolts, z = _bolts(choose, shape), -shape.depth / 2
    start, end = girders[0].web / 2, BAY - girders[1].web / 2
    piece = model.member(name, shape, (x, start + 12, z), (x, end - 12, z), STEEL)
    for girder, y, way in zip(girders, (start, end), (1, -1), strict=True):
        with model.at((x, y, z), (0, way, 0)):
            kit.cope(model, piece, shape, end=girder.width / 2 + 10, depth=42)
            kit.single_plate(
                model, piece, shape, bolts, thickness=t, a=60, edges=(40, 40, 45), steel=STEEL, weld=t
            )


def _strips(model, choose):
    """Builds one bay of one storey at a time, and yields each member's name with its forces."""
    for strip in itertools.count():
        column = COLUMNS[strip % 2]
        with model.at((strip % 10 * 1.5 * BAY, strip // 10 * 1.5 * BAY, 0)):
            posts = {
                (i, j): model.member(
                    f"C{strip}-{i}{j}",
                    column,
                    (i * BAY, j * BAY, 0),
                    (i * BAY, j * BAY, 10.3 * STOREY),
                    STEEL,
                    up=(1, 0, 0),
                )
                for i in (0, 1)
                for j in (0, 1)
            }
            for storey in range(1, 11):
                girders = []
                for j in (0, 1):
                    with model.at((0, j * BAY, storey * STOREY)):
                        name = f"G{strip}-{storey}-{j}"
                        shape, kind = _girder(model, choose, name, (posts[0, j], posts[1, j]), column)
                        girders.append(shape)
                        yield name, 40, 260, 160 * (kind == "moment")
                with model.at((0, 0, storey * STOREY)):
                    for n in (1, 2, 3):
                        _beam(model, choose, name := f"B{strip}-{storey}-{n}", n * BAY / 4, girders)
                        yield name, 0, 130, 0


def _forces(choose, greatest, combinations, proportional):
    def one():
        N, Vz, My = greatest
        return choose.randint(-N, N), round(choose.uniform(0.2, 1) * Vz), round(choose.uniform(0.2, 1) * My)

    first = one()
    yield first
    for _ in range(combinations - 1):
        factor = choose.randint(30, 99) / 100
        yield [factor * force for force in first] if proportional else one()


def write(folder: Path, joints: int, combinations: int = 1, proportional: bool = False) -> tuple[Path, Path]:
    """Every end has its own forces. The beams have only shear; the girders have N, Vz and some My."""
    model, choose = ModelBuilder(cut_holes=False), random.Random(1)
    members = list(itertools.islice(_strips(model, choose), joints // 2))
    rows = [
        f"{name},{end},LC{case}," + ",".join(f"{force:.2f}" for force in forces)
        for name, *greatest in members
        for end in ("start", "end")
        for case, forces in enumerate(_forces(choose, greatest, combinations, proportional))
    ]
    path, forces = folder / f"building-{joints}.ifc", folder / f"forces-{joints}-{combinations}.csv"
    forces.write_text("\n".join(["member,end,combination,N [kN],Vz [kN],My [kNm]", *rows]), encoding="utf-8")
    return model.write(path), forces


def add_traces(forces: Path) -> None:
    """Gives each row a little Vy, Mx and Mz. Their signs are not stated, so each row is checked eight times."""
    (header, *rows), choose = forces.read_text("utf-8").splitlines(), random.Random(1)
    rows = [row + "".join(f",{choose.uniform(-size, size):.3f}" for size in (1, 0.05, 0.1)) for row in rows]
    forces.write_text("\n".join([header + ",Vy [kN],Mx [kNm],Mz [kNm]", *rows]), encoding="utf-8")
