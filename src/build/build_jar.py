"""The step of the wheel's build that makes the jar."""

import shutil
import subprocess
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BuildJar(BuildHookInterface):  # type: ignore[type-arg]
    """Runs Maven before the files of the wheel are gathered."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("Building chisum needs Maven and a JDK, 17 or later; install them.")
        subprocess.run([maven, "-B", "-q", "-Dquick", "package"], cwd=self.root, check=True)
