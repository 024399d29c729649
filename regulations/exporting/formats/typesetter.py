"""Runs typst once, as a process of its own: a document as JSON in, a PDF out.

typst keeps what it lays out for the life of its process, which in a web worker would only grow.
This script imports nothing of Django's or ours, so that it starts in a few milliseconds.
"""

import re
import sys

NO_GLYPH = 3  # the exit status when the output is the characters that no font draws

_UNDRAWN = re.compile(r'the text `"(.+?)"` could not be displayed')


def _main(template: str) -> int:
    import typst

    document = sys.stdin.buffer.read().decode()
    # The machine's fonts are a last resort, so that most documents are the same everywhere.
    for fonts in ("bundled", "system"):
        try:
            pdf = typst.compile(
                template,
                sys_inputs={"document": document, "fonts": fonts},
                ignore_system_fonts=fonts == "bundled",
                # Without a standard to meet, typst draws a box for a missing glyph in silence.
                pdf_standards=["ua-1"],
            )
        except typst.TypstError as error:
            undrawn = _UNDRAWN.findall(error.diagnostic)
            if not undrawn:
                raise
        else:
            sys.stdout.buffer.write(pdf)
            return 0
    sys.stdout.buffer.write(" ".join(dict.fromkeys(undrawn)).encode())
    return NO_GLYPH


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1]))
