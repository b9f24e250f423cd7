import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees or changes the user's own settings, cases or language."""
    folder = tmp_path / "home"
    monkeypatch.setenv("HIPET86_HOME", str(folder))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("HIPET86_DEBUG", "1")
    return folder


@pytest.fixture
def command(capsys):
    """Runs `hipet86 ...` in this process, and gives the exit code, output and messages."""
    from hipet86.cli.main import main

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return code, captured.out, captured.err

    return run


@pytest.fixture(autouse=True)
def coarse_lap_joint(monkeypatch):
    from hipet86.programs.lap_joint.case import FINENESS

    for name, fineness in (("coarse", 3.0), ("normal", 4.0), ("fine", 7.0)):
        monkeypatch.setitem(FINENESS, name, fineness)


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if count := sum("no Chromium" in str(report.longrepr) for report in skipped):
        terminalreporter.write_line(
            f"SKIPPED {count} browser tests of `hipet86 serve`: there is no `chromium` on PATH. "
            "On Debian, .ci/run or `apt-get install chromium` installs it.",
            yellow=True,
        )
