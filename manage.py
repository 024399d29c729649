#!/usr/bin/env python
"""The `annex5` command, run from a checkout."""

from annex5site.cli import main

if __name__ == "__main__":
    main()
