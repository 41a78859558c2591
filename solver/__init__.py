"""Exact guarding of orthogonal terrains.

The names below are the public interface. Submodules serve the editor and may change.
"""

from solver.document import Document
from solver.errors import InfeasibleError, InputError
from solver.formats.reading import load
from solver.formats.writing import save
from solver.geometry.terrain import Terrain
from solver.methods.solving import solve

__all__ = ["Document", "InfeasibleError", "InputError", "Terrain", "load", "save", "solve"]
