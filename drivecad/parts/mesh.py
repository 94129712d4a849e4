"""Closed triangle meshes at an absolute tolerance. The kernel meshes the blank; one tooth is meshed and copied."""

import math
from dataclasses import dataclass

import cadquery as cq
import manifold3d
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from drivecad.errors import BuildError
from drivecad.features.teeth import Teeth
from drivecad.features.tooth_outline import pitches, tooth_points
from drivecad.parts.toothed import is_core

LARGEST_TURN = 0.35  # radians between neighbouring facets

Points = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles are anticlockwise seen from outside."""

    vertices: Points
    triangles: Indices

    @property
    def bounds(self) -> tuple[Points, Points]:
        """The least and the greatest corner of its box."""
        rows = self.vertices.T.copy()  # ten times faster than down the columns
        return rows.min(axis=1), rows.max(axis=1)

    @property
    def volume(self) -> float:
        return float((self.normals * self.vertices[self.triangles[:, 0]]).sum() / 6)

    @property
    def area(self) -> float:
        return float(np.linalg.norm(self.normals, axis=1).sum() / 2)

    @property
    def normals(self) -> Points:
        """Of the triangles, each as long as twice its area."""
        a, b, c = (self.vertices.take(each, axis=0) for each in self.triangles.T)
        return np.cross(b - a, c - a)

    @property
    def opposites(self) -> Indices:
        """For each corner of each triangle of a closed mesh, the corner whose edge is its own run backwards."""
        starts, ends, count = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel(), len(self.vertices)
        found = np.empty_like(starts)
        found[np.argsort(starts * count + ends)] = np.argsort(ends * count + starts)
        return found

    def creases(self, angle: float) -> NDArray[np.bool_]:
        """For each such corner, whether the edge that leaves it is sharper than that angle in radians."""
        normals = self.normals
        own, other = normals.repeat(3, axis=0), normals.take(self.opposites // 3, axis=0)
        sizes = np.sqrt(np.einsum("ij,ij->i", own, own) * np.einsum("ij,ij->i", other, other))
        sharp: NDArray[np.bool_] = np.einsum("ij,ij->i", own, other) < np.cos(angle) * sizes
        return sharp

    @property
    def closed(self) -> bool:
        """Whether every edge is run exactly once each way."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        there, back = (np.sort(a * len(self.vertices) + b) for a, b in ((starts, ends), (ends, starts)))
        return bool((there == back).all() and (np.diff(there) > 0).all())

    def manifold(self) -> manifold3d.Manifold:
        """For fast booleans and sections; empty unless the mesh is closed."""
        return manifold3d.Manifold(
            manifold3d.Mesh64(np.ascontiguousarray(self.vertices), self.triangles.astype(np.uint64))
        )

    def placed(self, matrix: list[list[float]]) -> "Mesh":
        rows = np.array(matrix)
        return Mesh(self.vertices @ rows[:, :3].T + rows[:, 3], self.triangles)


def joined(meshes: list[Mesh]) -> Mesh:
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    triangles = [mesh.triangles + offset for mesh, offset in zip(meshes, offsets, strict=True)]
    return Mesh(np.vstack([mesh.vertices for mesh in meshes]), np.vstack(triangles))


def mesh_of(blank: cq.Solid, toothed: list[Teeth], tolerance: float) -> Mesh:
    """The mesh of a blank with those teeth on it, no further than `tolerance` from the true surface."""
    blank = blank.copy()  # the kernel keeps a mesh on its shape, and would hand it back at any later tolerance
    BRepMesh_IncrementalMesh(blank.wrapped, tolerance / 2, False, LARGEST_TURN, False)
    pieces = []
    for face in blank.Faces():
        piece = _face_mesh(face)
        teeth = next((each for each in toothed if is_core(face, each)), None)
        pieces += _toothed_ring(teeth, piece.vertices, tolerance) if teeth else [piece]
    return _welded(joined(pieces))


def _face_mesh(face: cq.Face) -> Mesh:
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face.wrapped, location)
    if found is None:
        raise BuildError("the kernel could not mesh one of its faces")
    move = location.Transformation()
    vertices = np.array([found.Node(index + 1).Transformed(move).Coord() for index in range(found.NbNodes())])
    triangles = np.array([found.Triangle(index + 1).Get() for index in range(found.NbTriangles())]) - 1
    return Mesh(vertices, triangles[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else triangles)


def _toothed_ring(teeth: Teeth, core: Points, tolerance: float) -> list[Mesh]:
    """The band of teeth, and the two flat rings that join it to the rims of the meshed core cylinder."""
    gear = teeth.gear
    tooth = np.array(tooth_points(gear, tolerance / 2))
    outline = np.outer(pitches(gear), tooth).ravel()
    # A layer's turn is limited by the sag of the helix at the tip, and by the warp of the longest quadrilateral.
    turn = min(math.sqrt(4 * tolerance / gear.tip_diameter), tolerance / abs(np.diff(tooth)).max())
    layers = max(1, math.ceil(abs(gear.twist) * gear.face_width / turn))
    heights = np.linspace(teeth.start, teeth.end, layers + 1)
    rows = np.outer(np.exp(1j * gear.twist * (heights - heights.mean())), outline)
    vertices = np.stack([rows.real, rows.imag, np.broadcast_to(heights[:, None], rows.shape)], axis=-1)
    here = np.arange(rows.size).reshape(rows.shape)
    beyond = np.roll(here, -1, axis=1)
    a, b, c, d = here[:-1], beyond[:-1], beyond[1:], here[1:]
    halves = ((a, b, c), (a, c, d)) if gear.twist <= 0 else ((a, b, d), (b, c, d))
    band = Mesh(vertices.reshape(-1, 3), np.vstack([np.stack(half, axis=-1).reshape(-1, 3) for half in halves]))
    lower, upper = (_flat_ring(vertices[at], core[abs(core[:, 2] - heights[at]) < 1e-6]) for at in (0, -1))
    return [band, Mesh(lower.vertices, lower.triangles[:, ::-1]), upper]


def _flat_ring(outline: Points, rim: Points) -> Mesh:
    """Facing +Z, between an anticlockwise outline and the points of a circle within it."""
    clockwise = rim[np.argsort(np.arctan2(rim[:, 0], rim[:, 1]))]
    hole = clockwise[
        np.linalg.norm(clockwise - np.roll(clockwise, 1, axis=0), axis=1) > 1e-6
    ]  # the seam is there twice
    triangles = manifold3d.triangulate([np.ascontiguousarray(loop[:, :2]) for loop in (outline, hole)])
    return Mesh(np.vstack([outline, hole]), np.array(triangles, dtype=np.int64))


def _welded(mesh: Mesh) -> Mesh:
    """With coincident vertices made one, and the triangles that this collapses left out."""
    count = len(mesh.vertices)
    pairs = KDTree(mesh.vertices).query_pairs(1e-5, output_type="ndarray")
    _, groups = connected_components(coo_array((np.ones(len(pairs)), pairs.T), shape=(count, count)), directed=False)
    _, first = np.unique(groups, return_index=True)
    triangles = groups.astype(np.int64)[mesh.triangles]
    return Mesh(mesh.vertices[first], triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])
