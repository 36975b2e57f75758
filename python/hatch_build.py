"""The part of pip's build that calls the Makefile. Hatchling does the rest."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags


class MakeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """In a fresh folder, with none of the flags of a make that may have called pip."""
        self.folder = tempfile.TemporaryDirectory()
        variables = {"CFLAGS": "", **os.environ, "MAKEFLAGS": f"-s -j{os.cpu_count() or 1}"}
        settings = [f"BUILD={self.folder.name}", f"PYTHON_INCLUDE={sysconfig.get_path('include')}"]
        command = [os.environ.get("MAKE", "make"), "python-libraries", *settings]
        subprocess.run(command, check=True, cwd=self.root, env=variables)
        for library in Path(self.folder.name, "libraries").iterdir():
            if version == "editable":
                beside = Path(self.root, "python/bigmul", library.name)
                beside.unlink(missing_ok=True)  # a running Python keeps the old one
                shutil.copy(library, beside)
            else:
                build_data["force_include"][str(library)] = f"bigmul/{library.name}"
        # The first tag that claims no more than this machine and its system.
        platform = next(tag for tag in platform_tags() if not tag.startswith(("many", "musl")))
        build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
