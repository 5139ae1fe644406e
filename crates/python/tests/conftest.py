"""Property tests are seeded and quick. GIANTNUM_SEED and GIANTNUM_CASES give other cases, and more."""

import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "giantnum",
    max_examples=int(os.environ.get("GIANTNUM_CASES", "100")),
    derandomize="GIANTNUM_SEED" not in os.environ,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("giantnum")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config: pytest.Config) -> None:
    if seed := os.environ.get("GIANTNUM_SEED"):
        config.option.hypothesis_seed = seed
