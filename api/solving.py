"""Solving one routing problem. Importing this loads numba."""

from ..core.solvers.solve import Solution as Solution
from ..core.solvers.solve import check_options as check_options
from ..core.solvers.solve import solve as solve
