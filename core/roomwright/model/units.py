"""Units of length, and lengths and areas in words."""

from __future__ import annotations

from .errors import unknown

METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
IMPERIAL_UNITS = ("ft", "in")
DXF_UNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}  # its $INSUNITS
DECIMALS = {"m": 2, "cm": 0, "mm": 0, "ft": 2, "in": 1}
UNIT_NAMES = {  # as Rhino and Honeybee spell them
    "m": "Meters",
    "cm": "Centimeters",
    "mm": "Millimeters",
    "ft": "Feet",
    "in": "Inches",
}


def metres_per(units: str) -> float:
    """Return the length of one unit in metres."""
    if not isinstance(units, str) or units not in METRES_PER_UNIT:
        raise unknown("units", units, METRES_PER_UNIT)
    return METRES_PER_UNIT[units]


def area_unit(units: str) -> str:
    """Return "m" or "ft": nobody gives a room's area in mm² or in²."""
    return "ft" if units in IMPERIAL_UNITS else "m"


def trimmed(value: float, decimals: int = 2) -> str:
    """Write a number without trailing zeros."""
    text = f"{value + 0.0:.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def length_text(metres: float, units: str) -> str:
    """Write a length, given in metres, as a designer working in units reads it."""
    return f"{trimmed(metres / metres_per(units), DECIMALS[units])} {units}"


def area_text(square_metres: float, units: str) -> str:
    """Write an area, given in m², in m² or ft²."""
    shown = area_unit(units)
    return f"{trimmed(square_metres / metres_per(shown) ** 2)} {shown}²"
