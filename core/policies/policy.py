"""What the simulator asks of a policy."""

from typing import Protocol


class Policy(Protocol):
    """Decides which truck serves which job, and when. It is woken by the clock or by an event."""

    def next_review_min(self, after_min: float) -> float:
        """Return the first time later than `after_min` at which `review` should be called."""

    def review(self) -> None:
        """Decide whatever is decided by the clock."""

    def on_call(self, job: int) -> None:
        """Answer a new request."""

    def on_truck_home(self) -> None:
        """Make use of a truck that has just become free."""
