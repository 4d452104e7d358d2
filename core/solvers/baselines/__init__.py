"""The paper's improved HHO and the three algorithms that it is compared with, on one decoder.

Each searches over orders of genes, which `decoder` turns into routes. `run` builds their common
first `population` and keeps their time. `hho` and `ihho` share the moves of `besiege`.
"""
