"""The model, the solvers, the day simulator and the studies. No Qt and no maps.

Private: the public API is what `wastehawk` itself exports.
"""

VERSION = "0.3.0"
