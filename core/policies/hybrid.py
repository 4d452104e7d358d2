"""The paper's B3: try each dynamic request at once, and optimize the rest at the period's end."""

from .paper import PaperPolicy


class Hybrid(PaperPolicy):
    """Inserts a request at once if that is cheap, and otherwise lets it wait."""

    def on_dynamic_call(self, job: int) -> None:
        self.insert_if_cheap(job)
