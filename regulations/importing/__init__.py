"""Brings a State's own files in: build a plan, show it, apply it."""
