"""STEP AP214 with names and colours. The kernel writes each part once; an assembly is put together from those texts."""

import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from drivecad.assemblies.placed import numbered
from drivecad.errors import BuildError
from drivecad.features.assembly import Assembly, Pose
from drivecad.features.teeth import Teeth
from drivecad.parts.built import BuiltPart

_APPLICATION = (
    b"#1 = APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2);\n"
    b"#2 = APPLICATION_CONTEXT('core data for automotive mechanical design processes');\n"
)


@dataclass(frozen=True)
class _Product:
    """The numbers of a product's definition, of its shape, and of the placement that is its origin."""

    definition: int
    shape: int
    origin: int


_PART = _Product(5, 10, 11)  # as the kernel numbers them


@dataclass(frozen=True)
class PartEntities:
    """A part's text from #3 on, with a `%d` for each of its `numbers`."""

    template: bytes
    numbers: NDArray[np.int32]

    def text(self, shift: int = 0) -> bytes:
        """With its own entities numbered that much higher; #1 and #2 are the whole file's."""
        return self.template % tuple((self.numbers + shift * (self.numbers > 2)).tolist())


def step_entities(part: BuiltPart) -> PartEntities:
    """A toothed part goes without its edges' parameter curves, which are optional and would be 40 % of its file."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(part.solid.wrapped, False)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(part.description.id))
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(
        label, Quantity_Color(*part.colour, Quantity_TOC_sRGB), XCAFDoc_ColorType.XCAFDoc_ColorGen
    )
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer, stream = STEPCAFControl_Writer(), io.BytesIO()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", not part.description.all(Teeth))
    if not writer.Transfer(document) or writer.WriteStream(stream) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise BuildError("the kernel could not write its STEP file")
    text = stream.getvalue()
    if not re.search(rb"#2 = APPLICATION_CONTEXT.*#5 = PRODUCT_DEFINITION\(.*#10 = \w+\('',\(#11,", text[:3000], re.S):
        raise BuildError("the kernel wrote its STEP file in an unknown order")
    pieces = re.split(rb"#(\d+)", text[text.index(b"#3 = ") : text.rindex(b"ENDSEC;")].replace(b"%", b"%%"))
    return PartEntities(b"#%d".join(pieces[::2]), np.array(list(map(int, pieces[1::2])), np.int32))


def step_file(entities: Iterable[bytes], name: str, design: str, date: str) -> bytes:
    """`name` is the file's, and `date` the drawing's; one that is not ISO 8601's is left out."""
    stamp = f"{date}T00:00:00" if re.fullmatch(r"\d{4}-\d\d-\d\d", date) else ""
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('{step_string(design)}'),'2;1');\n"
        f"FILE_NAME('{name}','{stamp}',(''),(''),'Open CASCADE STEP processor','drivecad','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )
    return b"".join((header.encode(), _APPLICATION, *entities, b"ENDSEC;\nEND-ISO-10303-21;\n"))


def assembly_step(name: str, date: str, assembly: Assembly, entities: Mapping[str, PartEntities]) -> bytes:
    """A repeated part is stored once."""
    file = _Entities()
    parts = {part.id: file.part(entities[part.id]) for part in assembly.parts}
    members: dict[str | None, list[tuple[str, _Product, Pose]]] = {None: []}
    for instance, placement in numbered(assembly):
        members.setdefault(placement.group, []).append((instance, parts[placement.part.id], placement.pose))
    groups = [(each.id, file.assembly(each.id, members[each.id]), Pose()) for each in assembly.groups]
    file.assembly(name, groups + members[None])
    return step_file(file.texts, "assembly.step", name, date)


def step_string(text: str) -> str:
    """ISO 10303-21's spelling of a string's content.

    >>> step_string("piñón's")
    "pi\\\\X2\\\\00F100F3\\\\X0\\\\n''s"
    """
    text = text.replace("\\", "\\\\").replace("'", "''")
    return re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", text)


class _Entities:
    def __init__(self) -> None:
        self.texts: list[bytes] = []
        self.last = 2

    def add(self, entity: str) -> int:
        self.last += 1
        self.texts.append(f"#{self.last} = {entity};\n".encode())
        return self.last

    def part(self, entities: PartEntities) -> _Product:
        shift = self.last - 2
        self.texts.append(entities.text(shift))
        self.last = int(entities.numbers.max()) + shift
        return _Product(_PART.definition + shift, _PART.shape + shift, _PART.origin + shift)

    def placement(self, pose: Pose) -> int:
        kinds = (("CARTESIAN_POINT", pose.origin), ("DIRECTION", pose.z_axis), ("DIRECTION", pose.x_axis))
        origin, z, x = (
            self.add(f"{kind}('',({','.join(f'{each + 0.0:.14E}' for each in vector)}))") for kind, vector in kinds
        )
        return self.add(f"AXIS2_PLACEMENT_3D('',#{origin},#{z},#{x})")

    def context(self) -> int:
        length = self.add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = self.add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = self.add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        accuracy = self.add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#{length},'distance_accuracy_value','')"
        )
        return self.add(
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{accuracy}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT((#{length},#{angle},#{solid_angle})) REPRESENTATION_CONTEXT('','3D') )"
        )

    def assembly(self, name: str, members: list[tuple[str, _Product, Pose]]) -> _Product:
        add, name = self.add, step_string(name)
        discipline = add("PRODUCT_CONTEXT('',#2,'mechanical')")
        product = add(f"PRODUCT('{name}','{name}','',(#{discipline}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        stage = add("PRODUCT_DEFINITION_CONTEXT('part definition',#2,'design')")
        definition = add(f"PRODUCT_DEFINITION('design','',#{version},#{stage})")
        origin, *places = map(self.placement, (Pose(), *(pose for _, _, pose in members)))
        items = ",\n".join(f"#{each}" for each in (origin, *places))
        shape = add(f"SHAPE_REPRESENTATION('',({items}),#{self.context()})")
        shaped = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{shaped},#{shape})")
        for (instance, member, _), place in zip(members, places, strict=True):
            use = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{place}','{instance}','',#{definition},#{member.definition},$)")
            placed = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{use})")
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',#{member.origin},#{place})")
            relation = add(
                f"( REPRESENTATION_RELATIONSHIP('','',#{member.shape},#{shape})\n"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{placed})")
        return _Product(definition, shape, origin)
