import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    max_examples=25,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture
def without_workers(monkeypatch):
    """Work is done in this process, which is quicker for the many small jobs of a document."""
    from commdet.workspace.jobs import waiting

    monkeypatch.setattr(waiting, "work", _at_once)


def _at_once(_doing, _seconds, function, *arguments):
    return function(*arguments)
