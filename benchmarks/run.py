"""Measure jointcheck against its targets: python run.py bench [--quick] [--runs N] [--hall FILE]

Each ratio is of whole processes, run in turn in this one run. Memory is the peak of all of a run's processes together,
with shared pages counted once (Linux).
"""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

import building
import plates
import solver

HALL = Path(__file__).parents[2] / "shared" / "models" / "tekla2020-hall-rhs-trusses.ifc"
OPEN = "import ifcopenshell, sys; ifcopenshell.open(sys.argv[1])"


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def _memory(process):
    with suppress(psutil.Error):
        sizes = (own.memory_full_info() for own in (process, *process.children(recursive=True)))
        return sum(getattr(size, "pss", size.rss) for size in sizes)
    return 0


def _once(arguments):
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    watched, sampled = psutil.Process(process.pid), start
    while process.poll() is None:
        if time.perf_counter() - sampled > 1:
            peak, sampled = max(peak, _memory(watched)), time.perf_counter()
        time.sleep(0.005)
    if process.returncode not in (0, 1, 3):
        sys.exit(f"{arguments} exited with {process.returncode}")
    return Cost(time.perf_counter() - start, peak / 2**20)


def cost(*arguments, runs=1):
    found = [_once(arguments) for _ in range(runs)]
    return Cost(statistics.median(run.seconds for run in found), max(run.mebibytes for run in found))


def row(work, target, ratio, detail, more=True):
    met = ratio >= -target if target < 0 else ratio <= target
    bound = f"at least {-target}×" if target < 0 else f"at most {target}×"
    print(
        f"| {work} | {bound} | **{ratio:.3g}×**, {'met' if met and more else 'missed'} | {detail} |", flush=True
    )


class Bench:
    def __init__(self, folder, runs):
        self.folder, self.runs = folder, runs

    def check(self, model, *forces, options=(), runs=None):
        tables = [f"--forces={table}" for table in forces]
        arguments = (
            "-m",
            "jointcheck",
            "check",
            model,
            *tables,
            "--out",
            self.folder / "report.json",
            *options,
        )
        return cost(*arguments, runs=runs or self.runs)

    def against_opening(self, work, model, *forces, options=()):
        opening, own = cost("-c", OPEN, model, runs=5), self.check(model, *forces, options=options)
        detail = f"{own.seconds:.1f} s against {opening.seconds:.2f} s; {own.mebibytes:.0f} MiB"
        row(f"{work}, against opening the file", 18, own.seconds / opening.seconds, detail)
        return own

    def hall(self, path):
        plain = self.against_opening("The Tekla hall", path)
        page = self.check(path, options=["--out", self.folder / "report.html"])
        row(
            "The same with HTML, against JSON alone",
            1.25,
            page.seconds / plain.seconds,
            f"{page.seconds:.1f} s",
        )

    def sizes(self, joints):
        kds = ["--code=kds"]
        base = self.against_opening(
            f"{joints:,} fin plates of 60 kinds", *plates.write(self.folder, joints), options=kds
        )
        large = self.check(*plates.write(self.folder, 10 * joints), options=kds, runs=1)
        title = f"{10 * joints:,} against {joints:,}: time"
        row(title, 11, large.seconds / base.seconds, f"{large.seconds:.0f} s")
        row("The same: memory", 11, large.mebibytes / base.mebibytes, f"{large.mebibytes:,.0f} MiB")
        self.against_opening(f"{joints:,} joints, nearly all unlike", *building.write(self.folder, joints))

    def combinations(self, joints):
        one = self.check(*building.write(self.folder, joints))
        for kind, title in (
            (True, "that scale one set of forces"),
            (False, "whose N, Vz and My are independent"),
        ):
            many = self.check(*building.write(self.folder, joints, 100, proportional=kind), runs=1)
            detail = f"{many.seconds:.1f} s against {one.seconds:.1f} s, for {joints} joints"
            row(f"100 combinations {title}, against 1", 4, many.seconds / one.seconds, detail)

    def traces(self, joints):
        model, forces = building.write(self.folder, joints, 100)
        building.add_traces(forces)
        settings = self.folder / "negligible.toml"
        settings.write_text('[forces]\nnegligible_force = "1 kN"\nnegligible_moment = "0.1 kNm"\n', "utf-8")
        every, dropped = (
            self.check(model, forces, options=own, runs=1) for own in ((), ("--config", settings))
        )
        detail = f"{every.seconds:.0f} s | {dropped.seconds:.0f} s with them called negligible"
        print(
            f"| {joints} joints whose 100 combinations have traces of Vy, Mx and Mz | | {detail} |", flush=True
        )


def measure(folder, options):
    bench = Bench(folder, options.runs)
    if options.hall.exists():
        bench.hall(options.hall)
    else:
        print(
            f"The Tekla hall is not measured: {options.hall} is absent. Name it with --hall.", file=sys.stderr
        )
    bench.sizes(200 if options.quick else 2000)
    bench.combinations(40 if options.quick else 200)
    bench.traces(10 if options.quick else 20)

    own, theirs = solver.compare()
    detail = f"{own.milliseconds:.2f} ms against {theirs.milliseconds:.0f} ms for the median case; "
    detail += f"{own.solved} and {theirs.solved} of 63 converge"
    row(
        "Instantaneous centre, as fast as ezbolt",
        -50,
        theirs.milliseconds / own.milliseconds,
        detail,
        own.solved == 63,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="far fewer joints")
    parser.add_argument("--runs", type=int, default=3, help="of each short run, whose median is taken")
    parser.add_argument("--hall", type=Path, default=HALL, help="the Tekla hall; skipped if it is absent")
    options = parser.parse_args()
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| Work | Target | Measured | |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        measure(Path(folder), options)


if __name__ == "__main__":
    main()
