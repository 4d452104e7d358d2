"""When a wave can go out."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ...day.calendar import Window
from ...day.waste import FORECAST_DAYS
from ...day.world import SLACK, World
from ...model.schema import Bools, Floats, Ints
from ...text import MINUTES_A_DAY

_MOST_WORK_MIN = 480


class WorkingHours:
    """The shifts of some types of truck, and the hours of the stations for their jobs."""

    def __init__(self, world: World, jobs: Ints, kinds: frozenset[str]) -> None:
        self._world, city = world, world.city
        types = [kind for kind in city.kinds if kind.id in kinds]
        shifts = [s for kind in types for s in city.calendar.shifts(kind, FORECAST_DAYS)]
        self._shifts = np.reshape([(s.start_min, s.end_min) for s in shifts], (-1, 2))
        self._keeps_shifts = all(kind.shifts for kind in types)
        streams = np.flatnonzero(city.job_streams[jobs].any(axis=0))
        self._takers = [np.flatnonzero(city.accepts[:, stream]).tolist() for stream in streams]
        self._has_windows = bool(world.hours.has_window[jobs].any())

    @property
    def are_limited(self) -> bool:
        """Tell whether a request that can be served now may not be servable later today."""
        return self._keeps_shifts or self._has_windows or bool(self._world.hours.closed_until_min)

    def on_duty(self, slots_min: Floats, spread_min: float) -> Bools:
        """Tell at which times a wave of some length can leave."""
        profile, (starts, ends) = self._world.scenario.waste, self._shifts.T
        slots = slots_min[:, None]
        fits = (np.abs(slots - starts) < SLACK) | ((starts < slots) & (slots + spread_min <= ends))
        on_duty: Bools = fits.any(axis=1)
        if not self._keeps_shifts:
            working_min = profile.end_min - profile.start_min
            on_duty |= (slots_min - profile.start_min) % MINUTES_A_DAY <= working_min
        return on_duty

    def allowed(self, slots_min: Floats, spread_min: float) -> Bools:
        """Tell at which times it can also unload when it is over."""
        slots, on_duty = slots_min[:, None], self.on_duty(slots_min, spread_min)
        can_unload = on_duty.copy()
        for stations in self._takers:
            opens, closes = np.transpose(self._station_hours(stations, slots_min))
            can_unload &= ((opens <= slots + spread_min) & (slots + spread_min <= closes)).any(
                axis=1
            )
        return can_unload if can_unload.any() else on_duty

    def work_min(self, jobs: Sequence[int]) -> float:
        """Estimate how much longer it takes a truck to serve all of `jobs` than just one."""
        city = self._world.city
        places_km, travel = city.flat_km[city.stop_places[jobs]], city.scenario.travel
        nearest_km = KDTree(places_km).query(places_km[:-1], [2])[0]
        nearest_min = np.minimum(nearest_km * travel.detour / travel.speed_kmh * 60, 60)
        return min(float(2 * nearest_min.sum() + city.stay_min[jobs[1:]].sum()), _MOST_WORK_MIN)

    def _station_hours(self, stations: list[int], slots_min: Floats) -> list[Window]:
        hours = self._world.hours
        first_min = slots_min[0]
        last_min = slots_min[-1] + MINUTES_A_DAY
        return [window for s in stations for window in hours.of_station(s, first_min, last_min)]
