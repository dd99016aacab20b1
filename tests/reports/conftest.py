from pathlib import Path

import pytest

import jointcheck
from jointcheck import testing as kit
from joints import BEAM, HOSTILE, M20, beam, checked, column

SAMPLES = Path(__file__).parents[2] / "samples"


@pytest.fixture(scope="session")
def frame():
    return jointcheck.check(SAMPLES / "frame.ifc", forces=SAMPLES / "frame.csv")


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """A failing joint whose members have names that would run, or break a format."""
    model = kit.ModelBuilder()
    column(model, name="</script><img src=x onerror=alert(1)> | [a](http://a) @b \x01")
    piece = beam(model, name=HOSTILE)
    kit.single_plate(model, piece, BEAM, M20, thickness=8, a=75, edges=(35, 35, 40), steel="SN400", weld=6)
    return checked(tmp_path_factory.mktemp("hostile"), model, others={piece.id: {"Vz": 300}})
