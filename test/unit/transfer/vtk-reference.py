"""Prints vtk-reference.json: what VTK itself gives for the curves below. Needs `pip install vtk`."""
import json

from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkCommonDataModel import vtkPiecewiseFunction
from vtkmodules.vtkRenderingCore import vtkColorTransferFunction

COLORS = [
    [0, 0.23, 0.3, 0.75, 0.5, 0],
    [10, 0.7, 0.02, 0.15, 0.3, 0],
    [20, 0.9, 0.9, 0.9, 0.6, 0.4],
    [30, 0.1, 0.4, 0.1, 0.5, 0],
    [40, 0.6, 0.9, 0.3, 0.25, 1],
    [50, 1, 0, 0.8, 0.5, 0.2],
    [60, 1, 0.6, 0, 0.5, 0],
    [70, 0, 0, 0, 0.5, 0],
]
# At sharpness 1, VTK 9.7's opacity curve is not the step that its manual and earlier versions give.
OPACITIES = [[point[0], *point[3:5], min(point[5], 0.9)] for point in COLORS]
VALUES = [-5, 0, 2.5, 7, 10, 12, 16, 23, 27, 34, 42, 43, 53, 57, 66, 99]
SPACES = {"rgb": 0, "hsv": 1, "hsvWrap": 1, "lab": 2, "diverging": 3, "step": 5}


def colors_in(space):
    curve = vtkColorTransferFunction()
    curve.SetColorSpace(SPACES[space])
    curve.SetHSVWrap(space == "hsvWrap")
    for point in COLORS:
        curve.AddRGBPoint(*point)
    return [round(channel, 7) for x in VALUES for channel in curve.GetColor(x)]


opacity = vtkPiecewiseFunction()
for point in OPACITIES:
    opacity.AddPoint(*point)

print(json.dumps({
    "vtk": vtkVersion.GetVTKVersion(),
    "colorPoints": COLORS,
    "opacityPoints": OPACITIES,
    "values": VALUES,
    "opacities": [round(opacity.GetValue(x), 7) for x in VALUES],
    "colors": {space: colors_in(space) for space in SPACES},
}))
