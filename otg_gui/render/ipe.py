"""A drawing for the Ipe editor, in its XML format."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from otg_gui.render.latex import escaped
from otg_gui.render.options import FigureOptions
from otg_gui.scene.items import Area, Colour, Lines, Marks, Scene, Text, Vector
from solver.arrays import Floats


def ipe(scene: Scene, options: FigureOptions) -> bytes:
    width, height = (72 * side for side in options.inches)
    root = Element("ipe", version="70218", creator="OTG")
    styles = SubElement(root, "ipestyle", name="otg")
    paper = f"{width:.2f} {height:.2f}"
    SubElement(styles, "layout", paper=paper, origin="0 0", frame=paper, crop="no")
    page = _Page(SubElement(root, "page"), width / scene.width, height)
    for item in scene.vectors():
        page.add(item)
    # Ipe knows an opacity only by a name from the style sheet.
    for opacity in sorted(page.opacities):
        SubElement(styles, "opacity", name=_opacity_name(opacity), value=str(opacity))
    indent(root, "")
    return (
        b'<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n'
        + tostring(root, "unicode").encode()
        + b"\n"
    )


def _opacity_name(opacity: float) -> str:
    return f"otg {opacity:.0%}"


def _rgb(colour: Colour) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in colour[:3])


class _Page:
    def __init__(self, element: Element, unit: float, height: float) -> None:
        self.element, self.unit, self.height = element, unit, height
        self.opacities: set[float] = set()

    def add(self, item: Vector) -> None:
        match item:
            case Area():
                self._path(self._run(item.points) + "h\n", item.fill, None, 0)
            case Lines():
                for run in item.runs():
                    path = self._path(self._run(run), None, item.colour, item.width)
                    if item.dashes:
                        path.set(
                            "dash", "[{:.2f} {:.2f}] 0".format(*(self.unit * part for part in item.dashes))
                        )
            case Marks():
                marker, radius = item.marker, f"{item.marker.radius * self.unit:.2f}"
                for point in item.points:
                    if marker.shape == "circle":
                        shape = f"{radius} 0 0 {radius} {self._place(*point)} e\n"
                    else:
                        shape = self._run(marker.corners(point)) + "h\n"
                    self._path(shape, marker.fill, marker.outline, marker.width).set("join", "1")
            case Text():
                text = SubElement(self.element, "text", type="label", halign=item.align, valign="baseline")
                text.attrib |= {
                    "pos": self._place(item.x, item.baseline),
                    "stroke": _rgb(item.colour),
                }
                text.set("size", f"{item.size * self.unit:.1f}")
                text.text = rf"\textbf{{{escaped(item.text)}}}" if item.bold else f"{{{escaped(item.text)}}}"

    def _place(self, x: float, y: float) -> str:
        return f"{x * self.unit:.2f} {self.height - y * self.unit:.2f}"

    def _run(self, points: Floats) -> str:
        return "".join(
            f"{self._place(x, y)} {'l' if index else 'm'}\n" for index, (x, y) in enumerate(points)
        )

    def _path(self, shape: str, fill: Colour | None, stroke: Colour | None, width: float) -> Element:
        path = SubElement(self.element, "path")
        path.text = "\n" + shape
        if fill:
            path.set("fill", _rgb(fill))
        if stroke:
            path.attrib |= {"stroke": _rgb(stroke), "pen": f"{width * self.unit:.2f}"}
        if (colour := fill or stroke) and colour.opacity < 1:
            self.opacities.add(colour.opacity)
            path.set("opacity", _opacity_name(colour.opacity))
        return path
