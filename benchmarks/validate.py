"""The finite elements against codes, tests, Lee and Kim's analyses and the rules. Each prints a table.

python run.py validate [benchmarks [NAME ...] | rules [TYPE ...] | exports MODEL.ifc ...] [--help]
"""

import argparse
import os
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "samples"))

import fe_bricks
import fe_exports
import fe_joints
import fe_lee_kim
import fe_scatter

_COARSE = 1.5
"""The scale of the mesh in the longest runs."""


def t_stubs():
    for flange in (10, 20, 30, 50):
        expected, mode = fe_joints.t_stub_resistance(flange)
        found = fe_joints.by_shells(fe_joints.t_stub(flange).loaded(N=f"{1.1 * expected} kN")).capacity
        yield (
            f"T-stub, flange {flange} mm, mode {mode}",
            expected,
            found,
            "kN",
            (0.9, 1.5 if mode == 1 else 1.1),
        )


def end_plates():
    with tempfile.TemporaryDirectory() as folder:
        found = fe_joints.p398_end_plates(Path(folder)).joints[0].find("finite_elements").capacity
    yield "End plates, SCI P398 example C.1", 416, found, "kN·m", (0.85, 1.1)


def hollow():
    for branch in (80, 120, 160):
        expected = fe_joints.chord_face_resistance(branch=branch)
        found = fe_joints.by_shells(fe_joints.hollow_t(branch=branch).loaded(N=f"{-expected} kN")).capacity
        yield f"SHS 200×8 T-joint, β = {branch / 200:g}", expected, found, "kN", (0.9, 1.15)
    found = fe_joints.by_shells(fe_joints.round_t()).capacity
    yield "CHS 168×8 T-joint, β = 0.53", fe_joints.ROUND_T_RESISTANCE, found, "kN", (0.9, 1.15)
    for name, branch, fy, tested in (("TSA4", 125, 382, 182), ("TSA5", 150, 385, 444)):
        specimen = fe_joints.hollow_t(150, 4.5, branch, 6, 2.5, "Coupon").loaded(N=f"{-tested} kN")
        steel = {"steel": {"Coupon": {"Fy": f"{fy} MPa", "Fu": "480 MPa"}}}
        found = fe_joints.by_shells(specimen, config=steel).capacity
        yield f"Bae's test {name}, β = {branch / 150:.2g}", tested, found, "kN", None


def hollow_bricks():
    """With large displacements, and then with small."""
    joints = {
        f"SHS 200×8 T-joint, β = {branch / 200:g}": (
            fe_bricks.Tubes(200, 8, branch, 8, 355),
            fe_joints.chord_face_resistance(branch=branch),
        )
        for branch in (80, 120, 160)
    }
    joints["CHS 168×8 T-joint"] = fe_bricks.Tubes(168.3, 8, 88.9, 6, 355, True), fe_joints.ROUND_T_RESISTANCE
    for large in (True, False):
        for name, (tubes, expected) in joints.items():
            curve = fe_bricks.load_and_indentation(tubes, 0.08 * tubes.chord if tubes.is_round else 8, large)
            title = f"{name}, bricks, {'large' if large else 'small'} displacements"
            yield title, expected, fe_bricks.resistance(*curve, tubes.chord), "kN", None


def k_bricks():
    """The first K joint of the table of rules, to which EN 1993-1-8, Table 7.10 gives 449 kN."""
    loads, indentations = fe_bricks.load_and_indentation(fe_bricks.Tubes(250, 8, 150, 8, 235, gap=50), 24)
    title = f"SHS 250×8 K joint, bricks (449 kN at {np.interp(449, loads, indentations) / 2.5:.1f} %)"
    yield title, 449, fe_bricks.resistance(loads, indentations, 250), "kN", None


def lee_kim():
    for thickness, gauge in fe_lee_kim.JOINTS:
        yield *fe_lee_kim.monotonic(thickness, gauge), "kN·m", (0.7, 1.3) if gauge == 45 else (0.9, 1.1)


def lee_kim_cycles():
    for thickness, gauge in fe_lee_kim.JOINTS:
        yield *fe_lee_kim.cyclic(thickness, gauge, mesh_scale=_COARSE), "kN·m", None


def lee_kim_history():
    yield *fe_lee_kim.cyclic(10, 55, repeated=True, mesh_scale=_COARSE), "kN·m", None


def lee_kim_solid():
    yield *fe_lee_kim.monotonic(10, 55, solid=True), "kN·m", None


def lee_kim_solid_cycles():
    yield *fe_lee_kim.cyclic(10, 55, solid=True, mesh_scale=_COARSE), "kN·m", None


def lee_kim_solid_history():
    yield *fe_lee_kim.cyclic(10, 55, solid=True, repeated=True, mesh_scale=_COARSE), "kN·m", None


BENCHMARKS = {
    each.__name__: each
    for each in (
        *(t_stubs, end_plates, hollow, hollow_bricks, k_bricks),
        *(lee_kim, lee_kim_cycles, lee_kim_history, lee_kim_solid, lee_kim_solid_cycles, lee_kim_solid_history),
    )
}


def _row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def _head(*titles):
    _row(*titles)
    _row(*("---" for _ in titles))


def _cpu_seconds():
    """With those of CalculiX."""
    return sum(os.times()[:4])


def _chosen(names, known):
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"'{unknown[0]}' is not one of {', '.join(known)}.")
    return names or known


def benchmarks(given):
    names = _chosen(given.names, BENCHMARKS)
    _head("Joint", "Reference", "Found", "Ratio", "Target", "CPU s")
    started = _cpu_seconds()
    for title, expected, found, unit, target in (row for name in names for row in BENCHMARKS[name]()):
        ratio = (found or 0) / expected
        met = not target or target[0] <= ratio <= target[1]
        aim = f"{target[0]:.2f}–{target[1]:.2f}{'' if met else ', missed'}" if target else "none"
        took, started = _cpu_seconds() - started, _cpu_seconds()
        _row(title, f"{expected:.0f} {unit}", f"{found or 0:.1f}", f"{ratio:.2f}", aim, f"{took:.0f}")


def rules(given):
    kinds, results = _chosen(given.names, fe_scatter.CHOICES), []
    _head("Joint", "Rules", "By", "Shells", "By", "Ratio")
    for kind, number in ((kind, number) for kind in kinds for number in range(given.each)):
        results.append(each := fe_scatter.compared(kind, given.seed, number, refine=given.refine))
        by_rules, by_shells = (f"{size:.0f} {each.unit}" if size else "–" for size in (each.rules, each.shells))
        ratio = f"{each.ratio:.2f}" if each.ratio else "–"
        _row(each.name, by_rules, each.by_rules, by_shells, each.by_shells, ratio)
    if not (ratios := [each.ratio for each in results if each.ratio]):
        return
    above = sum(ratio > fe_scatter.STUDIED_ABOVE for ratio in ratios)
    print(
        f"\n{len(ratios)} of {len(results)} compared. Rules over shells: {min(ratios):.2f} to {max(ratios):.2f}, "
        f"median {statistics.median(ratios):.2f}; {above} above {fe_scatter.STUDIED_ABOVE}."
    )
    if given.plot:
        given.plot.write_text(fe_scatter.plot(results), "utf-8")


def exports(given):
    _head("Model", "Distinct joints", "Tried", "Solved", "Median CPU s", "Not solved")
    for path in given.names:
        run, joints = fe_exports.distinct_joints(path, refine=given.refine)
        tried = list(fe_exports.solved_sample(run, joints, given.most, given.seed))
        seconds = [took for _, check, took in tried if check.utilization]
        reasons = Counter(check.reason.partition(";")[0] for _, check, _ in tried if not check.utilization)
        figures = len(joints), len(tried), len(seconds), round(statistics.median(seconds or [0]))
        unsolved = "; ".join(f"{count}: {reason}" for reason, count in reasons.most_common())
        _row(Path(path).stem, *map(str, figures), unsolved)


def main():
    tables = {each.__name__: each for each in (benchmarks, rules, exports)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("table", nargs="?", default="benchmarks", choices=tables)
    parser.add_argument("names", nargs="*", help="the benchmarks or types, if not all; or the models")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=3, help="rules: how many joints of each type")
    parser.add_argument("--plot", type=Path, help="rules: an SVG file for the scatter")
    parser.add_argument("--most", type=int, default=sys.maxsize, help="exports: the size of a model's sample")
    parser.add_argument("--refine", action="store_true", help="rules, exports: solve a finer mesh too")
    given = parser.parse_args()
    tables[given.table](given)


if __name__ == "__main__":
    main()
