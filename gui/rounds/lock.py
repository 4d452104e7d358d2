"""Saying what planning must keep for some sites: their days, and their crew."""

from PySide6.QtWidgets import QWidget

from ...api.shaping import lock_sites, site_locks
from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..editing.settings.boxes import WeekdayButtons
from ..kit.controls import Choice
from ..kit.form import Form
from ..viewer.document import Document
from .change import Chosen, sites_in_words
from .crews import stream_choice


class LockSitesForm(Form):
    def __init__(
        self, parent: QWidget, document: Document, scenario: Scenario, chosen: Chosen
    ) -> None:
        """`scenario` is the document's, with its rounds."""
        self._title = tr("Lock {sites}", sites=sites_in_words(scenario, chosen.sites))
        intro = tr("Planning keeps what is locked, and works around it.")
        super().__init__(parent, self._title, intro, tr("Apply"))
        self._document = document
        self._scenario = scenario
        self._sites = chosen.sites
        self.stream = stream_choice(scenario, chosen.sites, chosen.stream)
        self.days = Choice({})
        self.weekdays = WeekdayButtons(())
        self.crew = Choice({})
        self.add_row(tr("Stream"), self.stream)
        self.add_row(tr("Days"), self.days)
        self.fields.addRow("", self.weekdays)
        self.add_row(tr("Crew"), self.crew)
        self.fields.setRowVisible(self.stream, self.stream.count() > 1)
        self.stream.chosen.connect(self._show_locks)
        self.days.chosen.connect(self._enable_weekdays)
        self._show_locks()

    def act(self) -> None:
        rule, weekdays = self.days.value, self.weekdays.days
        if rule in ("only", "at_least") and not weekdays:
            raise InputError(tr("Choose at least one weekday."))
        stream = self.stream.value
        scenario = lock_sites(self._scenario, self._sites, stream=stream, crew=self.crew.value)
        if rule is not None:
            scenario = lock_sites(
                scenario,
                self._sites,
                stream=stream,
                days=rule == "present",
                only=weekdays if rule == "only" else (),
                at_least=weekdays if rule == "at_least" else (),
            )
        self._document.apply(scenario, self._title)

    def _show_locks(self) -> None:
        """Start on what the sites have. Where they differ, offer to leave each as it is."""
        locks = site_locks(self._scenario, self._sites, self.stream.value)
        mixed = {None: tr("Each as it is")}
        rules = {
            "any": tr("Any"),
            "present": tr("Keep the present days"),
            "only": tr("Only these days"),
            "at_least": tr("At least these days"),
        }
        crews = {False: tr("Any"), True: tr("Keep the present crew")}
        first = locks[0]
        same_days = all(
            (each.rule, each.weekdays) == (first.rule, first.weekdays) for each in locks
        )
        same_crew = all(each.crew == first.crew for each in locks)
        self.days.offer(rules if same_days else mixed | rules, first.rule if same_days else None)
        self.crew.offer(crews if same_crew else mixed | crews, first.crew if same_crew else None)
        for day, button in self.weekdays.buttons.items():
            button.setChecked(same_days and day in first.weekdays)
        self._enable_weekdays()

    def _enable_weekdays(self) -> None:
        self.weekdays.setEnabled(self.days.value in ("only", "at_least"))
