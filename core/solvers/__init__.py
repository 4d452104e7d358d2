"""Algorithms that turn a problem into a plan.

Private: the public API is what `wastehawk` itself exports.
"""
