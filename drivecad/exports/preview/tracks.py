"""A machine's motion as poses on a grid of its inputs. `scripts/motion.js` interpolates them."""

import math
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

from drivecad.features.assembly import Motion, Pose

Floats = NDArray[np.float64]
Stops = list[tuple[float, ...]]

LARGEST_SAG = 0.05  # mm by which a piece that goes round an axis may cut the corner between two stops
MOST_POSES = 100_000  # no stops are added beyond this, over all pieces


def pose_rows(poses: Sequence[Pose]) -> Floats:
    """For each pose its origin, then its rotation as a quaternion x, y, z, w."""
    x, z = np.array([pose.x_axis for pose in poses]), np.array([pose.z_axis for pose in poses])
    turns = Rotation.from_matrix(np.stack([x, np.cross(z, x), z], axis=-1)).as_quat(canonical=True)
    return np.hstack([np.array([pose.origin for pose in poses]), turns])


def sampled(motion: Motion, rest: Floats) -> tuple[Stops, dict[int, Floats]]:
    """Each input's stops, and by the index of each piece that moves its rows over their grid, the last input fastest.

    `rest` holds the pieces' rows at rest.
    """
    stops = [each.stops for each in motion.inputs]
    grid = _grid(motion, stops)
    for axis in (axis for axis, each in enumerate(motion.inputs) if not each.labels and len(each.stops) > 1):
        while 2 * math.prod(grid.shape[:-1]) <= MOST_POSES:
            middles = tuple((low + high) / 2 for low, high in pairwise(stops[axis]))
            between = _grid(motion, [*stops[:axis], middles, *stops[axis + 1 :]])
            origins, true = (np.moveaxis(each[..., :3], axis, 0) for each in (grid, between))
            if np.linalg.norm((origins[:-1] + origins[1:]) / 2 - true, axis=-1).max() <= LARGEST_SAG:
                break
            places = np.arange(1, len(stops[axis]))
            grid = np.insert(grid, places, between, axis=axis)
            stops[axis] = tuple(np.insert(np.array(stops[axis], float), places, middles).tolist())
    rows = grid.reshape(-1, *rest.shape)
    moves = np.abs(rows - rest).max(axis=(0, 2)) > 1e-7
    return stops, {int(index): rows[:, index] for index in np.flatnonzero(moves)}


def _grid(motion: Motion, stops: Stops) -> Floats:
    poses = [pose for values in product(*stops) for pose in motion.poses(values)]
    _, firsts, which = np.unique(list(map(id, poses)), return_index=True, return_inverse=True)  # most are met again
    rows = pose_rows([poses[index] for index in firsts])[which]
    return rows.reshape(*map(len, stops), -1, 7)
