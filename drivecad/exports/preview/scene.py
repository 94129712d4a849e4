"""All that the page shows of a design, as JSON's types."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from urllib.parse import quote

from drivecad.drawings.words import Words
from drivecad.exports.preview.explode import SPREAD, exploded
from drivecad.exports.preview.packing import packed, packed_mesh
from drivecad.exports.preview.phrases import phrases
from drivecad.exports.preview.tracks import Floats, pose_rows, sampled
from drivecad.exports.stresses.colours import RAMP, shares_of, surface_of
from drivecad.features.assembly import Assembly, Motion
from drivecad.fields.field import Analysis
from drivecad.machines.results import UNLIMITED, Results
from drivecad.params.common import Language
from drivecad.parts.built import BuiltPart


def scene_of(
    assembly: Assembly,
    parts: Mapping[str, BuiltPart],
    results: Results,
    language: Language,
    drawings: Mapping[str, str],
    analyses: Sequence[Analysis] = (),
    meshes: Mapping[str, object] | None = None,
) -> dict[str, object]:
    meshes = meshes or {id: packed_mesh(part.mesh) for id, part in parts.items()}
    say = Words(language)
    links = {id: quote(path) for id, path in drawings.items()}
    rest = pose_rows([each.pose for each in assembly.placements])
    return {
        "name": results.name,
        "language": language,
        "words": phrases(language),
        "drawing": links.get("assembly"),
        "parts": [
            _part(parts[part.id], say) | {"mesh": meshes[part.id], "drawing": links.get(part.id)}
            for part in assembly.parts
        ],
        "groups": [
            {"id": each.id, "title": say(each.title), "drawing": links.get(each.id)} for each in assembly.groups
        ],
        "pieces": [
            {
                "part": piece.placement.part.id,
                "group": piece.placement.group,
                "pose": pose.round(7).tolist(),
                "anchor": piece.anchor.round(3).tolist(),
                "shift": piece.shift.round(3).tolist(),
            }
            for piece, pose in zip(exploded(assembly, parts), rest, strict=True)
        ],
        "upright": assembly.upright,
        "spread": SPREAD,
        "motion": _motion(assembly.motion, rest, phrases(language), say) if assembly.motion else None,
        "stresses": [_stresses(each) for each in analyses],
        "ramp": RAMP,
        "checks": replace(results, values={}, diagrams={}).to_dict()["checks"],
        "unlimited": UNLIMITED,
        "warnings": results.warnings,
        "notChecked": results.not_checked,
    }


def _part(part: BuiltPart, say: Callable[[str], str]) -> dict[str, object]:
    description = part.description
    return {
        "id": description.id,
        "title": say(description.title),
        "material": say(description.material.name),
        "designation": description.designation,
        "made": description.made,
        "mass": part.mass,
        "colour": "#" + bytes(round(255 * each) for each in part.colour).hex(),
    }


def _stresses(analysis: Analysis) -> dict[str, object]:
    mesh, nodes = surface_of(analysis)
    cases = [
        {
            "name": each.case.name,
            "peak": each.peak,
            "data": packed((255 * shares_of(each)[nodes]).astype("u1").tobytes()),
        }
        for each in analysis.fields
    ]
    return {"part": analysis.study.part.id, "mesh": packed_mesh(mesh, crease=1.2), "cases": cases}


def _motion(motion: Motion, rest: Floats, own: Mapping[str, str], say: Callable[[str], str]) -> dict[str, object]:
    stops, tracks = sampled(motion, rest)
    return {
        "inputs": [
            {
                "name": own.get(each.name) or say(each.name),
                "unit": each.unit,
                "stops": values,
                "labels": [say(label) for label in each.labels],
                "rest": each.stops[each.rest],
            }
            for each, values in zip(motion.inputs, stops, strict=True)
        ],
        "pieces": list(tracks),
        "data": packed(b"".join(track.round(7).astype("<f4").tobytes() for track in tracks.values())),
    }
