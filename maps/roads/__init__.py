"""Road networks: reading and downloading them, and travelling along them."""
