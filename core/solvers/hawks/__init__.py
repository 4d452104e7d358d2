"""`ihho-ls`: the improved Harris Hawks optimizer, with each hawk refined by the route search.

A hawk is a whole plan. `population` flies the flock, with the `moves` that change a plan and the
measure of `diversity` between two. `single` searches one plan alone, by `decomposition` if it is
large. Both hand tasks to a `controller`, which keeps the budget, the `temperatures` and the best
plan, and has `annealing` run each task through the compiled search.
"""
