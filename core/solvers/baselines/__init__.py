"""The paper's improved HHO and the three algorithms that it is compared with, on one decoder."""
