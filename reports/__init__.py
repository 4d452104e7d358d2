"""What is made from a day log or a study for other people: sheets, tables and reports.

Private: the public API is what `wastehawk` itself exports.
"""
