"""Where one check's time goes: python benchmarks/stages.py MODEL [FORCES [CODE]]"""

import gc
import sys
import time
from itertools import pairwise

laps = [("", time.perf_counter())]


def lap(name):
    laps.append((name, time.perf_counter()))


def timed(items, stage):
    lap("Opening the file and tables" if stage == "Reading" else "Joints and the graph")
    yield from items
    lap(stage)


def main(model, forces=None, code=None):
    gc.set_threshold(200_000, 50)  # as the command does
    from jointcheck._base.workers import cores
    from jointcheck._run.job import Job
    from jointcheck._run.pipeline import Run

    lap("Imports")
    Run(Job.of(model, code, [forces] if forces else []), timed, workers=cores()).report(
        cores()
    ).model_dump_json()
    lap("The report")
    totals = {}
    for (_, start), (name, end) in pairwise(laps):
        totals[name] = totals.get(name, 0) + end - start
    for name, seconds in totals.items():
        print(f"{name:28} {seconds:6.1f} s {100 * seconds / sum(totals.values()):4.0f} %")


if __name__ == "__main__":
    main(*sys.argv[1:])
