"""How far an analysis goes, and the memory that it may take."""

import math
import os
from dataclasses import dataclass, field
from importlib import import_module

from drivecad.errors import BuildError, install_line


def require_solver() -> None:
    """Raises `BuildError`, with the line that installs it, if ngsolve does not load."""
    try:
        import_module("ngsolve")
    except (ImportError, OSError) as error:
        install = install_line("ngsolve")
        raise BuildError(f"Finite elements need the extra fea ({error}). Install it with:\n    {install}") from error


def free_memory() -> float:
    """Three quarters of the machine's, in bytes; 4 GB where the system does not say."""
    try:
        return 0.75 * os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError):
        return 4e9


def bytes_needed(unknowns: int) -> float:
    """An upper estimate, fitted to our own runs; the factor of a stiffness grows faster than its size."""
    return 6e8 + 110 * math.pow(unknowns, 4 / 3)


@dataclass(frozen=True)
class Options:
    """`tolerance` is the limit of a peak's estimated error, as a share. `fineness` is about the number of elements to
    a radius of curvature in the first mesh, and `memory` is in bytes."""

    tolerance: float = 0.04
    fineness: float = 1.0
    memory: float = field(default_factory=free_memory)
    most_passes: int = 6
