"""One search over everything public.

It runs on resolved values in memory, so both databases give the same answers.
"""

from regulations.search.index import Hit, Results, search

__all__ = ["Hit", "Results", "search"]
