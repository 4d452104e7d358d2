"""Wastehawk plans and plays days of municipal waste collection."""
