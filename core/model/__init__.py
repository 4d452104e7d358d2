"""What the files hold: scenarios, problems and plans, and what a plan costs.

Private: the public API is what `wastehawk` itself exports.
"""
