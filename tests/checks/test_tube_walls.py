"""EN 1993-1-8's tables for a tube's wall, by hand, and for round tubes against a public program's worked examples."""

import math

import pytest
from pytest import approx

from drivecad.checks.tube_walls import Actions, flat_wall, round_wall, wall_safety


def test_a_flat_face():
    """50 × 50 on 100 × 4 in S235: β = η = 0.5, and f_y·t² = 3760 N."""
    bears = flat_wall(100, 4, 50, 50, 1, 235).bears
    assert bears == approx((3760 * 7.657, 3.76 * 50 * 4.828, 3.76 * (75 + 173.2)), rel=1e-3)
    assert flat_wall(100, 4, 50, 50, 0.5, 235).bears.axial == approx(3760 * 4 * 4.828, rel=1e-3)


def test_a_round_tube():
    """In S355. At 60°, punching limits the moment in the plane, which the face would bear up to 19 379 N·m."""
    assert round_wall(168.3, 8, 88.9, math.sqrt(0.75), 355).bears == approx((284_021, 15_542, 11_006), rel=1e-4)
    assert round_wall(139.7, 5, 76.1, 1, 355, crossed=True).bears.axial == approx(355 * 25 * 5.2 / 0.55876, rel=1e-4)


@pytest.mark.parametrize(
    ("wall", "left"),
    [(flat_wall(100, 4, 50, 50, 1, 235), 1.3 - 0.4 * 0.8 / 0.5), (round_wall(100, 4, 50, 1, 235), 1 - 0.3 * 0.8 * 1.8)],
)
def test_the_shares_add_up_and_the_tubes_own_stress_counts_at_the_failing_load(wall, left):
    def safety(share, stressed):
        return wall_safety(wall, Actions(*(-share / 3 * each for each in wall.bears)), stressed).value

    assert (safety(0.25, 0), safety(left / 2, 0.4), safety(0, 0.4)) == approx((4, 2, math.inf))
