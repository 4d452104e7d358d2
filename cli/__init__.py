"""The command line: thin commands over the other packages.

Private: the public API is what `wastehawk` itself exports.
"""
