"""Kaldi's programs for the tests. Run as a module, it installs them if there are none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

INSTALLED = Path(sys.prefix, "kaldi")


def search_path():
    """A PATH that has them, or None."""
    path = os.pathsep.join([*os.get_exec_path(), str(INSTALLED / "bin")])
    return path if shutil.which("make-h-transducer", path=path) else None


if __name__ == "__main__" and not search_path():
    channel = "--override-channels", "-c", "conda-forge"
    command = ["micromamba", "create", "-qy", "-p", INSTALLED, *channel, "kaldi=*=cpu*"]
    if not shutil.which("micromamba") or subprocess.run(command).returncode:
        print("Kaldi could not be installed with micromamba, so its tests will skip.")
