"""Reads and converts quantities in exact arithmetic. Only the names below are public."""

from conversions.engine.catalogue import Catalogue
from conversions.engine.conversion import Conversion
from conversions.engine.converting import convert
from conversions.engine.errors import Candidate, ConversionError
from conversions.engine.numbers import NumberReading, read_number
from conversions.engine.readings import UnitReading, unit_readings
from conversions.engine.typography import format_factor

__all__ = [
    "Candidate",
    "Catalogue",
    "Conversion",
    "ConversionError",
    "NumberReading",
    "UnitReading",
    "convert",
    "format_factor",
    "read_number",
    "unit_readings",
]
