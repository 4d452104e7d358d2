"""Dialogs for intervening, comparing, exporting and choosing tiles."""
