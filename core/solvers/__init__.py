"""Algorithms that turn a problem into a plan.

`solve.py` is the way in. It has `encode` turn the problem into an `instance` of flat arrays, and
`prepare` add what a search needs. One of the algorithms then finds routes: the default in `hawks/`,
or one of the paper's in `baselines/`. All of them stand on the compiled rules in `kernels/`.
`plans` turns the routes back into a plan, with `reasons` for what is left unserved. `routes`
offers the rules to code that has only one route to check.

Private: the public API is what `wastehawk` itself exports.
"""
