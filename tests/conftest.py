import pytest
from hypothesis import HealthCheck, settings

from joints import MODELS

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=12,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def models():
    if not MODELS.is_dir():
        pytest.skip("the public IFC exports are not beside the checkout, in ../shared/models")
    return MODELS
