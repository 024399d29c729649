"""Checks a draft against Table 3-4 and Attachments B, D and E."""

from regulations.checker.checking import MAX_CHARACTERS, MAX_FINDINGS, check
from regulations.checker.findings import Finding, Report, TooLong
from regulations.checker.rulebook import rulebook_of

__all__ = ["MAX_CHARACTERS", "MAX_FINDINGS", "Finding", "Report", "TooLong", "check", "rulebook_of"]
