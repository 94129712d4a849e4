"""The checks of a solved frame: stress, welds, deflection and buckling."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from drivecad.checks import welds
from drivecad.checks.frames import buckling_safety
from drivecad.checks.welds import WeldLoad, weld_safety
from drivecad.checks.working import Working
from drivecad.features.profiles import properties, rim
from drivecad.machines.calculation import Calculation
from drivecad.machines.framing.analysis import Solution
from drivecad.machines.framing.pieces import Piece
from drivecad.machines.framing.structure import Array
from drivecad.machines.framing.welds import Joint
from drivecad.machines.shafting.sheet import Sheet
from drivecad.standards.materials import Material

BEAMS = "linear beam model, by PyNiteFEA"
_STRESS = "n = S_y / σ_v, σ_v = √((σ_x + σ_b)² + 3·τ²), τ = 1000·T/W_t + 2·V/A"


def stresses(piece: Piece, forces: Array) -> tuple[Array, Array, Array]:
    """At each station: the axial stress with its sign, the largest bending stress, and the largest shear stress."""
    profile, section = piece.bar.profile, properties(piece.bar.profile)
    points = rim(profile, profile.height / (30 if profile.shape == "round" else 2)) - section.centroid
    inverse = np.linalg.inv([[section.xx, section.xy], [section.xy, section.yy]])
    bending = np.stack([-forces[:, 4], forces[:, 3]], axis=1) @ inverse @ (points.real, points.imag)
    shear = abs(forces[:, 5]) / section.torsion_modulus + 2 * np.hypot(forces[:, 0], forces[:, 1]) / section.area
    return forces[:, 2] / section.area, abs(bending).max(axis=1), shear


def check_members(
    calculation: Calculation, ids: Mapping[Piece, str], found: Mapping[str, Solution], material: Material, safety: float
) -> None:
    """`ids` has each piece's part."""
    sheet, unstable, peaks = Sheet(calculation), [], dict.fromkeys(found, 0.0)
    for piece, id in ids.items():
        name, section, rated = piece.bar.name, properties(piece.bar.profile), {}
        for case, solution in found.items():
            axial, bending, shear = stresses(piece, forces := solution.forces[piece])
            at = int((stress := np.hypot(abs(axial) + bending, math.sqrt(3) * shear)).argmax())
            row, peak = forces[at], float(stress[at])
            loads = {
                "T": abs(row[5]) / 1000,
                "V": math.hypot(*row[:2]),
                "A": section.area,
                "W_t": section.torsion_modulus,
            }
            terms = {"σ_x": abs(axial[at]), "σ_b": bending[at], **loads, "σ_v": peak, "S_y": material.yield_strength}
            terms = {symbol: round(float(each), 9) for symbol, each in terms.items()}
            rated[case] = Working(material.yield_strength / peak if peak > 1e-9 else math.inf, _STRESS, terms)
            peaks[case] = max(peaks[case], peak)
            if axial.min() < -1e-5 and solution.buckling < math.inf:
                largest = float(-axial.min()), float(bending.max())
                unstable.append((buckling_safety(*largest, solution.buckling, material.yield_strength), id))
        every = np.vstack([each.forces[piece] for each in found.values()]).round(6) + 0.0
        sheet.value(f"{name}.axial_force", float(every[abs(every[:, 2]).argmax(), 2]), "N")
        sheet.value(f"{name}.bending_moment", float(np.hypot(every[:, 3], every[:, 4]).max()) / 1000, "N·m")
        sheet.value(f"{name}.stress", max(each.terms["σ_v"] for each in rated.values()), "MPa")
        sheet.worst(f"{name}.stress_safety", {case: each.value for case, each in rated.items()}, pick=min)
        calculation.at_least(f"{name}.stress", min(rated.values(), key=lambda each: each.value), safety, BEAMS, id)
    sheet.worst("frame.stress", peaks, "MPa")
    sheet.worst("frame.buckling_factor", {case: each.buckling for case, each in found.items()}, pick=min)
    if unstable:
        working, id = min(unstable, key=lambda each: each[0].value)
        calculation.at_least("frame.buckling", working, safety, "EN 1993-1-1 curve c, on the frame's first mode", id)


def check_deflection(
    calculation: Calculation, ids: Mapping[Piece, str], found: Mapping[str, Solution], limit: float
) -> None:
    by_case = {case: max(each.deflections.values()) for case, each in found.items()}
    Sheet(calculation).worst("frame.deflection", by_case, "mm")
    worst = found[max(by_case, key=by_case.__getitem__)].deflections
    piece = max(worst, key=worst.__getitem__)
    working = Working(worst[piece], "δ, the furthest that any point moves", {"δ": worst[piece]})
    calculation.at_most("frame.deflection", working, limit, BEAMS, ids[piece], unit="mm")


def check_welds(
    calculation: Calculation,
    ids: Mapping[Piece, str],
    joints: Sequence[Joint],
    found: Mapping[str, Solution],
    material: Material,
    safety: float,
) -> None:
    """The worse end of each piece, under the forces at its node."""
    worst: dict[Piece, Working] = {}
    for joint in joints:
        rows = (each.forces[joint.piece][-joint.end].round(6).tolist() for each in found.values())
        loads = (WeldLoad(z, complex(x, y), complex(a, b) / 1000, c / 1000) for x, y, z, a, b, c in rows)
        force = max(map(joint.line.peak_force, loads))
        working = weld_safety(force, joint.weld.size, material.ultimate_strength, material.yield_strength)
        worst[joint.piece] = min(working, worst.get(joint.piece, working), key=lambda each: each.value)
    for piece, working in worst.items():
        calculation.value(f"{piece.bar.name}.weld_safety", working.value)
        calculation.at_least(f"{piece.bar.name}.weld", working, safety, welds.METHOD, ids[piece])
