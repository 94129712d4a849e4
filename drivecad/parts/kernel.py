"""Loading the CAD kernel, with a cure for each usual reason that it does not load."""

import re
from importlib import import_module, metadata

from drivecad.errors import BuildError, install_line

_PACKAGES = {  # library: (Debian and Ubuntu, Fedora)
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXext": ("libxext6", "libXext"),
    "libXrender": ("libxrender1", "libXrender"),
    "libexpat": ("libexpat1", "expat"),
}


def require_kernel() -> None:
    try:
        import_module("cadquery")
    except (ImportError, OSError) as error:
        raise BuildError(diagnosis(str(error))) from error


def diagnosis(message: str) -> str:
    """What to do about the error that `import cadquery` raised."""
    if "IVtk" in message:
        version = metadata.version("cadquery-ocp")
        return (
            "cadquery-ocp-novtk, which build123d installs, has overwritten the CAD kernel. Repair it with:\n"
            f"    {install_line('--force-reinstall', '--no-deps', f'cadquery-ocp=={version}')}"
        )
    if missing := re.search(r"(lib[\w+-]+)\.so[.\d]*(?=: cannot open)", message):
        text = f"The CAD kernel needs the system library {missing[0]}, which is missing."
        if packages := _PACKAGES.get(missing[1]):
            text += "\n    Debian, Ubuntu: sudo apt-get install {}\n    Fedora: sudo dnf install {}".format(*packages)
        return text
    return f"The CAD kernel does not load: {message}"
