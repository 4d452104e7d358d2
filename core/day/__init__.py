"""The day simulator, its policies and its log.

Private: the public API is what `wastehawk` itself exports.
"""
