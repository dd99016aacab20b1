"""Write the sample models and their forces: python samples/make_samples.py"""

from pathlib import Path

import frame


def write_all(folder):
    frame.build().write(folder / "frame.ifc")
    (folder / "frame.csv").write_bytes(frame.FORCES.encode())


if __name__ == "__main__":
    write_all(Path(__file__).parent)
