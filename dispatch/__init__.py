"""A real day: the journal of what happened, the state at a time, and the plan for the rest."""
