"""Lays each instrument's variants over the baseline, giving plain values for all else to read."""

from regulations.resolving.library import Library, ResolvedInstrument, current_library
from regulations.resolving.memo import remembered
from regulations.resolving.tables import Row, Table

__all__ = ["Library", "ResolvedInstrument", "Row", "Table", "current_library", "remembered"]
