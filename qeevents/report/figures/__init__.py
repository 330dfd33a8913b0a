"""Figures, one module a subject. matplotlib is slow to import, so import them only to draw."""

import qeevents.output.matplotlib_import  # noqa: F401
