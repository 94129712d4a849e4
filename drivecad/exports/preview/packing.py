"""Meshes as few bytes. `scripts/geometry.js` reads them."""

import base64
import zlib

import numpy as np

from drivecad.parts.mesh import Indices, Mesh

STEPS = 2**17  # of the grid, along a part's longest side
CREASE = 0.5  # radians between facets; curved faces are meshed more finely than this


def packed(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content)).decode()


def packed_mesh(mesh: Mesh, crease: float = CREASE) -> dict[str, object]:
    """A vertex is `origin` + `step` × its whole coordinates. `data` holds those, the triangles, and their creases."""
    origin, far = mesh.bounds
    step = float((far - origin).max()) / STEPS
    grid = np.rint((mesh.vertices - origin) / step).astype(np.int64)
    return {
        "origin": origin.tolist(),
        "step": step,
        "vertices": len(mesh.vertices),
        "triangles": len(mesh.triangles),
        "data": packed(_differences(grid) + _differences(mesh.triangles) + mesh.creases(crease).tobytes()),
    }


def _differences(rows: Indices) -> bytes:
    """Column by column, each number less the one before, with the sign in the lowest bit.

    The lowest bytes of all come first, then the next: the runs of zeros that this makes deflate well.
    """
    steps = np.diff(rows.T.ravel(), prepend=0)
    return ((steps << 1) ^ (steps >> 63)).astype("<u4").view(np.uint8).reshape(-1, 4).T.tobytes()
