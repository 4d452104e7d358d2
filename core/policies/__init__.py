"""Policies decide which truck serves which point, and when. `by_name` lists them."""
