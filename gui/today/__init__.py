"""The Today view: a real day, planned from its journal, on the same map and timeline."""
