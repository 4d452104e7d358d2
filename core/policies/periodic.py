"""The paper's B1: dynamic requests are looked at only when a period ends."""

from .paper import PaperPolicy


class Periodic(PaperPolicy):
    """Lets every request wait, then inserts those that are cheap and plans the rest."""

    def on_dynamic_call(self, job: int) -> None:
        self.world.decide("deferred", job, until_min=self.next_review_min(self.world.now_min))

    def end_period(self) -> None:
        for job in self.fleet.queue():
            self.insert_if_cheap(job)
        super().end_period()
