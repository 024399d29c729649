"""Computes the findings between any two instruments."""

from regulations.comparison.compare import compare, compare_tables, departures
from regulations.comparison.findings import Comparison, Finding, Gap, Kind, stories

__all__ = [
    "Comparison",
    "Finding",
    "Gap",
    "Kind",
    "compare",
    "compare_tables",
    "departures",
    "stories",
]
