"""Experiments that repeat a scenario under several settings and seeds.

Private: the public API is what `wastehawk` itself exports.
"""
