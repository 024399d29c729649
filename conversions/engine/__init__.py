"""Reads and converts quantities in exact arithmetic. Only the names below are public."""

from conversions.engine.catalogue import Catalogue
from conversions.engine.errors import Candidate, ConversionError
from conversions.engine.numbers import NumberReading, read_number
from conversions.engine.readings import UnitReading, unit_readings
from conversions.engine.typography import format_factor

__all__ = [
    "Candidate",
    "Catalogue",
    "ConversionError",
    "NumberReading",
    "UnitReading",
    "format_factor",
    "read_number",
    "unit_readings",
]
