"""What goes wrong after the input has been accepted."""

import shlex
import subprocess
import sys


class BuildError(RuntimeError):
    """The CAD kernel or an export failed. The message names the part or file."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the names of what was being worked on as its arguments."""


def install_line(*arguments: str) -> str:
    """The command that installs into this Python, quoted for the shell."""
    words = [sys.executable, "-m", "pip", "install", *arguments]
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
