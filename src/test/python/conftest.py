"""What the tests of the installed package chisum share."""

import subprocess
import sys
import textwrap

import chisum
import pytest


@pytest.fixture(scope="session")
def table(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables") / 'it\'s a "table" [x=1] *{é}'
    return chisum.tabulate(5e3, out=folder, groups=True, base=[3, 7, 24], extremes=True)


@pytest.fixture
def python(tmp_path):
    """Runs a script in a new Python, and returns what it has printed."""

    def run(script, **options):
        file = tmp_path / "script.py"
        file.write_text(textwrap.dedent(script), encoding="utf-8")
        ended = subprocess.run(
            [sys.executable, file], capture_output=True, text=True, timeout=300, **options
        )
        assert ended.returncode == 0, ended.stderr
        return ended.stdout

    return run
