"""Answers questions with PROJ's own library, since starting cs2cs or projinfo 20,000 times takes an hour.

Reads a JSON list of {"crs", "points": [[latitude, longitude], ...], "wkt"}, in degrees from Greenwich. Writes for
each null, where PROJ does not know the system, or its ellipsoid, unit, WKT and the points in metres east and north.
"""
import ctypes as c
import json
import math
import sys
from ctypes.util import find_library

proj = c.CDLL(find_library("proj"))
P, D, I, S = c.c_void_p, c.c_double, c.c_int, c.c_char_p
WKT_TYPES = {"WKT2": 2, "WKT1": 4, "Esri": 5}
COMPOUND, BOUND = 16, 19


class Coordinate(c.Structure):
    _fields_ = [(name, D) for name in "xyzt"]


def bind(name, result, *arguments):
    function = getattr(proj, "proj_" + name)
    function.restype, function.argtypes = result, arguments
    return function


made = []


def make(name, *arguments):
    """Calls a function that makes an object in the default context."""
    thing = bind(name, P, P, *(type(each) if each is not None else P for each in arguments))(None, *arguments)
    made.append(thing)
    return P(thing)


def axes_of(crs):
    system = make("crs_get_coordinate_system", crs)
    for index in range(2):
        name, direction, unit = S(), S(), D()
        info = bind("cs_get_axis_info", I, P, P, I, *[P] * 7)
        info(None, system, index, c.byref(name), None, c.byref(direction), c.byref(unit), None, None, None)
        yield name.value.decode().lower(), direction.value.decode(), unit.value


def senses(axes):
    """At a pole both axes point north, or both south, and only their names tell them apart."""
    if axes[0][1] == axes[1][1]:
        return ["east" if name.startswith("east") else "north" for name, _, _ in axes]
    return [direction for _, direction, _ in axes]


def answer(question):
    crs = make("create", S(question["crs"].encode()))
    if not crs:
        return None
    if bind("get_type", I, P)(crs) == COMPOUND:
        crs = make("crs_get_sub_crs", crs, I(0))
    if bind("get_type", I, P)(crs) == BOUND:
        crs = make("get_source_crs", crs)
    a, b, meridian = D(), D(), D()
    ellipsoid = make("get_ellipsoid", crs)
    bind("ellipsoid_get_parameters", I, *[P] * 6)(None, ellipsoid, c.byref(a), c.byref(b), None, None)
    prime = make("get_prime_meridian", crs)
    bind("prime_meridian_get_parameters", I, *[P] * 5)(None, prime, c.byref(meridian), None, None)
    # From the system's own datum nothing is shifted, nor from a nameless one on its ellipsoid.
    nameless = S(f"+proj=longlat +a={a.value!r} +b={b.value!r} +type=crs".encode())
    source = make("create", nameless) if meridian.value else make("crs_get_geodetic_crs", crs)
    operation = make("create_crs_to_crs_from_pj", source, crs, None, None)
    given, axes = list(axes_of(source)), list(axes_of(crs))

    def project(latitude, longitude):
        angles = [math.radians(latitude if way == "north" else longitude) / unit for _, way, unit in given]
        point = bind("trans", Coordinate, P, I, Coordinate)(operation, 1, Coordinate(*angles, 0, math.inf))
        metres = {way: value * axes[0][2] for way, value in zip(senses(axes), (point.x, point.y))}
        pair = [metres.get(plus, -metres.get(minus, math.inf)) for plus, minus in (("east", "west"), ("north", "south"))]
        return pair if all(map(math.isfinite, pair)) else None

    as_wkt = bind("as_wkt", S, P, P, I, P)
    texts = {name: (as_wkt(None, crs, kind, None) or b"").decode() for name, kind in WKT_TYPES.items() if question["wkt"]}
    return {
        "a": a.value,
        "b": b.value,
        "unit": axes[0][2],
        "reversed": sorted(senses(axes)) == ["south", "west"],
        "points": [project(*point) if operation else None for point in question["points"]],
        "texts": {name: text for name, text in texts.items() if text},
    }


bind("log_level", I, P, I)(None, 0)
answers = []
for each in json.load(sys.stdin):
    answers.append(answer(each))
    while made:
        bind("destroy", P, P)(made.pop())
json.dump(answers, sys.stdout)
