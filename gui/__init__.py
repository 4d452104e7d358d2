"""The Qt window: views of a day log, and the worker that makes one.

Private: the public API is what `wastehawk` itself exports.
"""
