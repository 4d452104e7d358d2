"""What a command or a dialog offers to choose from. It is quick to import."""

from ..core.studies.options import MAX_SEEDS as MAX_SEEDS
from ..core.studies.options import MAX_STUDY_DAYS as MAX_STUDY_DAYS
from ..core.studies.options import StudyName as StudyName
from ..core.studies.options import StudyOptions as StudyOptions
from ..importing.points.choices import CapacityUnit as CapacityUnit
from ..importing.readings.choices import KIND_LABELS as KIND_LABELS
from ..importing.readings.choices import AmbiguousError as AmbiguousError
from ..importing.readings.choices import Kind as Kind
from ..importing.setup.choices import EVERY as EVERY
from ..importing.setup.choices import Operation as Operation
from ..importing.setup.choices import Setup as Setup
from ..importing.setup.choices import TruckName as TruckName

LOOPBACK = "127.0.0.1"
PORT = 8470
"""Where crews' phones are served, unless the user says otherwise."""
DEMO_SPEED = 60
"""Times the speed of life."""
