"""Tables, comparisons, registers and papers, as files and as print pages.

Each is built once, as a `Document`. The modules of `formats` set a document out, and know
nothing of the Annex.
"""
