"""A shaded picture of meshes, drawn with NumPy alone, since a machine with no display may have no working OpenGL."""

import io
from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from drivecad.features.assembly import Assembly, Pose, Vector, tilted
from drivecad.parts.built import BuiltPart, Colour
from drivecad.parts.mesh import Indices, Mesh, Points

Body = tuple[Mesh, Colour | Points]  # with one colour, or one for each triangle
Depths = NDArray[np.float32]
Plates = Literal["ghost", "solid", "omit"]

_FINE = 2  # samples each way for a pixel
_LIGHT = np.array([-0.35, 0.6, 0.72])
_EDGE = 30
_GHOST = 0.2  # opacity
_CREASE = 0.87  # the cosine between two facets under which an edge is drawn
_FAR = -1e9
_BATCH = 50_000  # samples at a time, which stay in the processor's cache


def assembly_picture(
    assembly: Assembly, parts: Mapping[str, BuiltPart], plates: Plates = "ghost", size: tuple[int, int] = (1000, 600)
) -> bytes:
    """A PNG of a machine at rest. Plates would hide what lies between them; not so on an upright machine."""
    if assembly.upright or all(each.part.family == "plate" for each in assembly.placements):
        plates = "solid"
    stand = tilted(90) if assembly.upright else Pose()
    solid: list[Body] = []
    faint: list[Body] = []
    for each in assembly.placements:
        part = parts[each.part.id]
        bodies = faint if each.part.family == "plate" and plates != "solid" else solid
        bodies.append((part.mesh.placed((stand @ each.pose).matrix), part.colour))
    return picture(solid, faint if plates == "ghost" else (), size)


def picture(
    bodies: Sequence[Body],
    ghosts: Sequence[Body] = (),
    size: tuple[int, int] = (1000, 600),
    eye: Vector = (-0.75, 0.45, 0.6),
) -> bytes:
    """A PNG of at most `size`, in parallel projection from the direction `eye`, with +Y up."""
    towards = np.array(eye) / np.linalg.norm(eye)
    right = np.cross((0, 1, 0), towards) / np.hypot(towards[0], towards[2])
    axes = np.array([right, np.cross(towards, right), towards]).T
    every = axes.T @ np.vstack([mesh.vertices for mesh, _ in (*bodies, *ghosts)]).T
    low, span = every.min(1), np.ptp(every, axis=1)
    border = 2 * _FINE
    scale = ((_FINE * np.array(size) - 2 * border) / span[:2]).min()
    width, height = (_FINE * round((scale * each + 2 * border) / _FINE) for each in span[:2])

    def drawn(some: Sequence[Body]) -> tuple[Image.Image, Depths]:
        corners, colours = [], []
        for mesh, colour in some:
            vertices = (mesh.vertices @ axes - low) * scale + border
            shown = _showing(vertices, mesh.triangles)
            corners.append(vertices.take(mesh.triangles[shown], axis=0))
            colours.append(np.broadcast_to(colour, mesh.triangles.shape)[shown])
        return _layer(corners, np.vstack(colours), width, height)

    image, depth = drawn(bodies)
    if ghosts:
        veil, veil_depth = drawn(ghosts)
        image.paste(veil, mask=Image.fromarray((veil_depth > depth).reshape(height, width) * np.uint8(255 * _GHOST)))
    png = io.BytesIO()
    image.reduce(_FINE).transpose(Image.Transpose.FLIP_TOP_BOTTOM).save(png, "PNG", compress_level=3)
    return png.getvalue()


def _showing(vertices: Points, triangles: Indices) -> Indices:
    """The triangles that face the eye and are not lost between two rows or columns of samples."""
    x, y = (vertices[:, axis].take(triangles.T) for axis in (0, 1))
    facing = (x[1] - x[0]) * (y[2] - y[0]) > (x[2] - x[0]) * (y[1] - y[0])
    wide, tall = (np.ceil(each.min(0)) < each.max(0) for each in (x, y))
    return np.flatnonzero(facing & wide & tall)


def _layer(bodies: Sequence[Points], colours: Points, width: int, height: int) -> tuple[Image.Image, Depths]:
    """The colour and depth of each sample, row after row. `bodies` hold the corners of their triangles."""
    corners = np.vstack(bodies)
    owners = np.repeat(np.arange(len(bodies)), [len(body) for body in bodies])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    normals[:, 2] = np.maximum(normals[:, 2], 1e-9)
    seen, depth = _nearest(corners, normals, width, height)
    shade = 0.38 + 0.45 * np.clip(normals @ _LIGHT, 0, 1) + 0.3 * normals[:, 2]
    paints = np.vstack([colours * shade[:, None], (1, 1, 1)])  # the last is the paper's
    image = (255 * paints.clip(0, 1)).astype(np.uint8).take(seen, axis=0)
    owners = np.append(owners, -1)
    for stride in (1, width):
        at = np.flatnonzero(seen[stride:] != seen[:-stride])
        one, other = seen[at], seen[at + stride]
        step = np.abs(depth[at] - depth[at + stride]) * np.minimum(normals[one, 2], normals[other, 2]) > 4
        crease = np.einsum("ij,ij->i", normals[one], normals[other]) < _CREASE
        edge = at[(owners[one] != owners[other]) | step | crease]
        image[np.where(depth[edge] > depth[edge + stride], edge, edge + stride)] = _EDGE
    return Image.fromarray(image.reshape(height, width, 3)), depth


def _nearest(corners: Points, normals: Points, width: int, height: int) -> tuple[NDArray[np.int32], Depths]:
    """For each sample, the front triangle or −1, and its depth; found row by row within each triangle."""
    by_height = np.take_along_axis(corners, corners[..., 1].argsort(1)[..., None], 1)
    (x0, y0, z0), (x1, y1, _), (x2, y2, _) = by_height.transpose(1, 2, 0)
    which, y = _counted(y0, y2)
    long, lower, upper = (
        (xb - xa) / np.maximum(yb - ya, 1e-9)
        for xa, ya, xb, yb in ((x0, y0, x2, y2), (x0, y0, x1, y1), (x1, y1, x2, y2))
    )
    above = y - y1[which]
    one = x0[which] + long[which] * (y - y0[which])
    other = x1[which] + above * np.where(above < 0, lower[which], upper[which])
    lefts, rights = np.minimum(one, other), np.maximum(one, other)
    along, up = -normals[:, :2].T / normals[:, 2]
    starts, slopes = (z0 - along * x0 - up * y0)[which] + up[which] * y, along[which]
    depth, seen = np.full(width * height, _FAR, np.float32), np.full(width * height, -1, np.int32)
    cuts = np.flatnonzero(np.diff((rights - lefts + 1).cumsum() // _BATCH)).tolist()
    for rows in map(slice, [0, *cuts], [*cuts, None]):
        row, x = _counted(lefts[rows], rights[rows])
        z = (starts[rows][row] + slopes[rows][row] * x).astype(np.float32)
        sample = (y[rows] * width)[row] + x
        np.maximum.at(depth, sample, z)
        front = np.flatnonzero(z == depth[sample])
        seen[sample[front]] = which[rows][row[front]]
    return seen, depth


def _counted(lows: Points, highs: Points) -> tuple[Indices, Indices]:
    """Each index with each whole number from its low up to its high."""
    firsts = np.ceil(lows).astype(np.int64)
    counts = np.maximum(np.ceil(highs).astype(np.int64) - firsts, 0)
    numbers = np.arange(counts.sum()) + np.repeat(firsts - np.cumsum(counts) + counts, counts)
    return np.repeat(np.arange(len(lows)), counts), numbers
