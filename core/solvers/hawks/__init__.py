"""`ihho-ls`: the improved Harris Hawks optimizer, with each hawk refined by the route search."""
