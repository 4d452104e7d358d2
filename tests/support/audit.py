"""An audit of a day's log against its scenario, which shares no code with the simulator."""

from collections import defaultdict
from datetime import timedelta
from itertools import pairwise, permutations

import numpy as np

from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.generate import all_points
from wastehawk.core.model.truck_travel import Profiles

DAY = 1440
WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
SLACK = 1e-4


def audit(log, travel=None):
    """Assert the rules that every day keeps."""
    _Audit(log, travel or log.scenario.travel).run()


def near(one, other):
    return np.allclose(one, other, rtol=1e-9, atol=SLACK)


def opening(window, minute, is_open=lambda day: True):
    """Return the first moment from `minute` on in a daily window."""
    opens, closes = window or (0, DAY)
    closes += DAY * (closes < opens)
    days = range(int(minute // DAY) - 1, int(minute // DAY) + 9)
    day = next(d for d in days if is_open(d) and d * DAY + closes >= minute - SLACK)
    return max(minute, day * DAY + opens)


class _Audit:
    def __init__(self, log, travel):
        self.log, self.scenario = log, log.scenario
        positions = np.array([place.position for place in log.places])
        self.profiles = Profiles(travel, log.scenario, positions)
        self.points = dict(enumerate(all_points(log.scenario)))
        stations = {station.id: station for station in log.scenario.stations}
        self.stations = {i: stations[p.id] for i, p in enumerate(log.places) if p.kind == "station"}
        self.streams = log.scenario.streams
        self.days = log.scenario.warmup_days + log.scenario.days
        self.has_sensors = log.scenario.policy not in ("schedule", "recorded")
        has_target = log.scenario.policy == "foresight" and log.scenario.max_overflow is not None
        self.answers_calls = self.has_sensors and not has_target
        taken = {d.action for d in log.decisions if d.kind != "refused"}
        self.actions = [a for i, a in enumerate(log.scenario.actions) if i in taken]
        self.cost = defaultdict(float)

    def run(self):
        for number, truck in enumerate(self.log.trucks):
            self.truck(number, truck)
        for point in range(self.log.point_count):
            self.bins(point)
        for place, station in self.stations.items():
            self.gate(place, station)
        if self.answers_calls:
            self.nobody_idles()
        self.reasons()
        self.books()
        assert all(describe(self.log, decision) for decision in self.log.decisions)

    # The calendar

    def weekday(self, day):
        first = self.scenario.first_day or getattr(self.scenario.sensors, "first_day", None)
        return WEEK[(first + timedelta(day)).weekday() if first else day % 7]

    def shifts(self, number):
        """Yield each shift of a truck as its day, start, end and breaks."""
        scenario, duties = self.scenario, {d[1:] for d in self.log.duties if d.truck == number}
        for day in range(self.days):
            is_off = scenario.days_off and scenario.start_date + timedelta(day) in scenario.days_off
            for shift in self.log.trucks[number].type.shifts:

                def timed(minute, day=day, shift=shift):
                    return day * DAY + minute + DAY * (minute < shift.start_min)

                span = max(timed(shift.start_min), self.log.start_min), timed(shift.end_min)
                is_worked = self.weekday(day) in shift.days and not is_off and span[0] < span[1]
                if scenario.policy == "recorded":  # its crews work on the days of the log too
                    is_worked = span in duties
                assert is_worked == (span in duties), "the log lists the scenario's shifts"
                if is_worked:
                    breaks = [(*map(timed, b.window_min), b.duration_min) for b in shift.breaks]
                    yield day, *span, breaks

    def arrival_min(self, now, minutes):
        """Return when a drive ends, step by step through the day's speeds."""
        traffic, scenario = self.scenario.traffic, self.scenario
        while traffic and minutes > 0:
            day, clock_min = divmod(now, DAY)
            is_off = scenario.days_off and scenario.date_of(int(day)) in scenario.days_off
            is_off = is_off or self.weekday(int(day)) in ("sat", "sun")
            steps = (
                traffic.weekends if is_off and traffic.weekends is not None else traffic.weekdays
            )
            factor = [1, *(factor for start, factor in steps if start <= clock_min)][-1]
            change_min = day * DAY + min([DAY, *(start for start, _ in steps if start > clock_min)])
            if minutes <= (change_min - now) * factor:
                return now + minutes / factor
            now, minutes = change_min, minutes - (change_min - now) * factor
        return now + minutes

    def reopens_min(self, place, known_min):
        closures = [a for a in self.actions if a.kind == "close_station" and a.at_min <= known_min]
        ends = (a.at_min + a.for_min for a in closures if a.station == self.stations[place].id)
        return max(ends, default=0)

    def unloads_from(self, place, minute, known_min):
        """Return when a truck that reaches a station may unload, by the closures made so far."""
        station, minute = self.stations[place], max(minute, self.reopens_min(place, known_min))
        days = WEEK if self.scenario.policy == "recorded" else station.days or WEEK
        return opening(station.window_min, minute, lambda day: self.weekday(day) in days)

    # The trucks

    def legs(self, kind, minute):
        return self.profiles.all[self.profiles.index(kind, int(minute // DAY))].legs

    def truck(self, number, truck):
        log, kind = self.log, truck.type
        records = [
            r for r in log.legs + log.services + log.unloads + log.holds if r.truck == number
        ]
        tours = [tour for tour in log.tours if tour.truck == number]
        assert all(a.end_min <= b.start_min for a, b in pairwise(tours))
        assert near(sum(map(length, records)), sum(map(length, tours))), "it moves only on tour"
        shifts, worked_min, paid = list(self.shifts(number)), defaultdict(float), set()
        for tour in tours:
            during = [
                r for r in records if tour.start_min <= r.start_min <= r.end_min <= tour.end_min
            ]
            self.movement(truck, tour, during)
            shift = next((s for s in shifts if s[1] <= tour.start_min < s[2]), None)
            assert shift or not kind.shifts, "a tour starts in a shift"
            if not self.is_disturbed(truck, tour):
                assert any(r in log.services for r in during), "no truck sets off for nothing"
                assert length(tour) <= kind.longest_tour_min + SLACK
                km = sum(r.km for r in during if r in log.legs)
                assert km <= kind.range_km + SLACK, "no truck drives beyond its range"
                if shift:
                    assert tour.end_min <= shift[2] + SLACK, "no truck moves outside its shift"
                    self.breaks(number, tour, shift[3])
            day = shift[0] if shift else (tour.start_min - log.start_min) // DAY
            self.cost["fixed"] += kind.fixed_cost * (
                kind.fixed_cost_per == "tour" or day not in paid
            )
            paid.add(day)
            worked_min[shift[1] if shift else tour] += length(tour)
        self.load(truck, number, tours)
        self.itineraries(number)
        self.cost["owning"] += kind.owning_cost_per_day * self.days
        for minutes in worked_min.values():
            self.cost["labour"] += minutes * kind.cost_per_hour / 60
            if kind.overtime:
                extra_min = max(0, minutes - kind.overtime.after_min)
                self.cost["labour"] += extra_min * kind.overtime.extra_per_hour / 60
        km = sum(leg.km for leg in log.legs if leg.truck == number)
        self.emissions(number, kind)
        self.cost[f"distance_{kind.kind}"] += km * kind.cost_per_km

    def itineraries(self, number):
        """Each leg goes to the next stop of the plan then in force, or home if none is left."""
        legs = [leg for leg in self.log.legs if leg.truck == number]
        plans = [plan for plan in self.log.itineraries if plan.truck == number]
        for plan, later in pairwise([*plans, None]):
            driven = legs[plan.legs_before : later and later.legs_before]
            assert all(leg.start_min <= plan.at_min for leg in legs[: plan.legs_before])
            assert all(leg.start_min >= plan.at_min for leg in driven)
            way = [*plan.stops, self.log.trucks[number].end]
            assert [leg.destination for leg in driven] == way[: len(driven)], "it follows its plan"

    def emissions(self, number, kind):
        for leg in (leg for leg in self.log.legs if leg.truck == number and leg.km):
            picked, tipped = (
                sum(sum(v.kg) for v in visits if v.truck == number and v.start_min <= leg.start_min)
                for visits in (self.log.services, self.log.unloads)
            )
            per_km = kind.co2_kg_per_km + kind.co2_kg_per_tonne_km * (picked - tipped) / 1000
            assert near(leg.co2_kg, leg.km * per_km)
            self.cost["co2"] += leg.km * per_km * self.scenario.co2_cost_per_kg

    def is_disturbed(self, truck, tour):
        """Tell whether the truck was held up by what nobody could know when it left."""
        return any(
            hold.place in self.stations
            and (hold.reason == "queue" or self.stations[hold.place].daily_limit_t)
            and self.log.trucks[hold.truck] == truck
            and tour.start_min <= hold.start_min <= tour.end_min
            for hold in self.log.holds
        ) or any(
            tour.start_min <= action.at_min <= tour.end_min
            and (
                action.kind == "close_station"
                or (action.kind == "breakdown" and action.truck == truck.id)
            )
            for action in self.actions
        )

    def movement(self, truck, tour, records):
        legs, here, now = self.legs(truck.type, tour.start_min), truck.start, tour.start_min
        for record in sorted(filter(length, records), key=lambda r: r.start_min):
            assert near(record.start_min, now), "it drives, works or is held up for a reason"
            if hasattr(record, "origin"):
                leg = legs(here, record.destination)
                assert near(record.km, leg.km)
                assert near(record.end_min, self.arrival_min(now, leg.minutes))
                here = record.destination
            else:
                assert legs(here, record.place).minutes == 0
            now = record.end_min
        assert legs(here, truck.end).minutes == 0

    def breaks(self, number, tour, breaks):
        taken = [h for h in self.log.holds if h.truck == number and h.reason == "break"]

        def is_it(hold, opens, closes, minutes):
            return opens - SLACK <= hold.start_min <= closes + SLACK and near(length(hold), minutes)

        for hold in taken:
            if tour.start_min <= hold.start_min < tour.end_min:
                assert any(is_it(hold, *rest) for rest in breaks), "a break begins in its window"
        for rest in breaks:
            count = sum(is_it(hold, *rest) for hold in taken)
            is_owed = tour.start_min + SLACK < rest[1] < tour.end_min - SLACK
            assert is_owed <= count <= 1, "a crew takes each break that it is owed, once"

    def load(self, truck, number, tours):
        load, capacity = np.zeros(len(self.streams)), np.array(truck.capacity_kg)
        visits = [visit for visit in self.log.services + self.log.unloads if visit.truck == number]
        legs = [leg for leg in self.log.legs if leg.truck == number]
        before = None
        while visits:  # visits that take no time share a moment, so their loads tell their order
            first_min = min(visit.start_min for visit in visits)
            sign = {
                v: -1 if v.place in self.stations else 1 for v in visits if v.start_min == first_min
            }
            fitting = [v for v in sign if near(load + np.multiply(sign[v], v.kg), v.load_kg)]
            assert fitting, "the load aboard follows from the visits"
            visits.remove(visit := fitting[0])
            if visit.place in self.stations:
                self.unload(visit, load)
            else:
                moved = any(
                    before and before.end_min <= g.start_min < g.end_min <= visit.start_min
                    for g in legs
                )
                self.service(visit, truck, is_second=bool(before) and not moved)
            load, before = np.array(visit.load_kg), visit
            assert (load <= capacity + SLACK).all()
            tour = next(t for t in tours if t.end_min >= visit.end_min)
            is_of_the_next = visit.start_min == tour.end_min and visit.place not in self.stations
            if not (is_of_the_next or any(v.start_min <= tour.end_min for v in visits)):
                assert not load.any(), "a tour ends empty"

    def unload(self, visit, load):
        station = self.stations[visit.place]
        assert near(visit.kg, load * [stream.id in station.accepts for stream in self.streams])
        assert any(visit.kg), "no truck goes to unload nothing"
        assert near(length(visit), station.unload_min)
        came_min = self.joined_min(visit)
        assert near(self.unloads_from(visit.place, came_min, came_min - SLACK), came_min), (
            "the station is open"
        )
        self.cost["fees"] += station.fee_per_kg * sum(visit.kg)

    def joined_min(self, visit):
        queues = (h for h in self.log.holds if h.reason == "queue" and h.truck == visit.truck)
        return next((h.start_min for h in queues if h.end_min == visit.start_min), visit.start_min)

    def gate(self, place, station):
        visits = [visit for visit in self.log.unloads if visit.place == place]
        joined = [self.joined_min(visit) for visit in visits]
        assert joined == sorted(joined), "trucks unload in their order of arrival"
        for visit, came_min in zip(visits, joined, strict=True):
            busy = [v for v in visits if v.start_min <= visit.start_min < v.end_min - SLACK]
            assert len(busy) <= (station.bays or np.inf), "a bay holds one truck"
            is_alone = not station.others_per_hour and all(
                a.kind != "breakdown" for a in self.actions
            )
            if is_alone and came_min < visit.start_min:
                assert any(v.end_min == visit.start_min for v in visits), "a free bay is taken"
            that_day = [
                v for v, at in zip(visits, joined, strict=True) if at // DAY == came_min // DAY
            ]
            tonnes = sum(sum(v.kg) for v in that_day) / 1000
            assert len(that_day) == 1 or tonnes <= (station.daily_limit_t or np.inf) + SLACK

    def service(self, visit, truck, is_second):
        assert any(visit.kg) or not self.has_sensors, "no truck drives to collect nothing"
        self.cost["volume"] += np.dot(visit.kg, [stream.cost_per_kg for stream in self.streams])
        point = self.points.get(visit.place)
        if point:
            assert set(point.skills or ()) <= set(truck.type.skills)
            assert near(opening(point.window_min, visit.start_min), visit.start_min)
        least = self.stay_min(visit.place, np.flatnonzero(visit.kg))
        most = self.stay_min(visit.place, np.flatnonzero(self.log.places[visit.place].bin_kg))
        least -= self.stay_min(visit.place, []) * is_second
        assert least - SLACK <= length(visit) <= most + SLACK

    def stay_min(self, place, streams):
        if (point := self.points.get(place)) is None:
            return self.scenario.service_min
        lifts = sum(point.containers_of(self.streams[s].id).count for s in streams)
        own_min = self.scenario.service_min if point.service_min is None else point.service_min
        return own_min + lifts * self.scenario.lift_min

    # The bins

    def bins(self, point):
        """Walk through a point's day, from each moment at which its rate changes to the next."""
        log, place = self.log, self.log.places[point]
        services = [visit for visit in log.services if visit.place == point]
        requests = [request for request in log.requests if request.place == point]
        moments = [log.start_min, log.end_min, place.from_min, *log.waste.real.knots_min]
        moments += [visit.start_min for visit in services] + [r.raised_min for r in requests]
        moments = np.unique(np.clip(moments, log.start_min, log.end_min))
        arrived = np.transpose(
            [
                np.interp(moments, log.waste.real.knots_min, kg)
                for kg in log.waste.real.kg[:, point].T
            ]
        )
        is_pickup = place.kind == "pickup"
        arrived += (
            log.waste.initial_kg[point]
            + np.outer(moments >= place.from_min, place.bin_kg) * is_pickup
        )
        taken = np.zeros_like(arrived)
        for visit in services:
            taken[moments >= visit.start_min] += visit.kg
        after = arrived - taken
        before = arrived[1:] - taken[:-1]
        assert (after >= -SLACK).all(), "a truck takes no more than is there"
        for visit in services:
            left = after[moments.searchsorted(visit.start_min)]
            is_full = np.isclose(visit.load_kg, log.trucks[visit.truck].capacity_kg)
            assert ((left < SLACK) | is_full | (np.array(visit.kg) == 0)).all(), "or than fits"
        if not is_pickup:
            spilt = (before - np.maximum(after[:-1], place.bin_kg)).clip(0).sum(axis=0)
            self.cost["overflow"] += spilt @ [s.overflow_cost_per_kg for s in self.streams]
        for request in requests:
            self.request(request, services, moments, before)
        self.calls(point, requests, services, moments, after)

    def request(self, request, services, moments, before):
        until_min = self.log.end_min if request.served_min is None else request.served_min
        assert request.served_min in (None, *(visit.start_min for visit in services))
        from_min = request.raised_min
        for peak in self.scenario.waste.peaks:
            is_free = self.scenario.peak_calls_wait_from == "round"
            if is_free and peak.start_min <= request.raised_min % DAY < peak.end_min:
                from_min += peak.end_min - request.raised_min % DAY
        minutes = np.diff(np.clip(moments, from_min, max(from_min, until_min)))
        for s in request.streams:
            self.cost["waiting"] += (
                minutes @ (before[:, s] > 1e-6) * self.streams[s].wait_cost_per_min
            )

    def calls(self, point, requests, services, moments, levels):
        """A bin above its threshold has an open request, but for a minute after a visit."""
        if point not in self.points:
            return
        for s, capacity in enumerate(self.log.places[point].bin_kg):
            threshold = np.full(len(moments), self.streams[s].threshold)
            for action in sorted(self.actions, key=lambda action: action.at_min):
                if action.kind == "settings" and self.streams[s].id in action.thresholds:
                    threshold[moments >= action.at_min] = action.thresholds[self.streams[s].id]
            silent = (levels[:, s] > capacity * threshold + SLACK) & (moments < self.log.end_min)
            for r in (request for request in requests if s in request.streams):
                silent &= (moments < r.raised_min) | (moments > (r.served_min or np.inf))
            for visit in services:
                silent &= (moments < visit.start_min) | (moments > visit.start_min + 1)
            assert not silent.any(), "a full bin calls"

    # What is left undone

    def suitable(self, request):
        """Return the trucks with the compartments and the skills for a request."""
        skills = set(getattr(self.points.get(request.place), "skills", None) or ())
        return [
            (number, truck)
            for number, truck in enumerate(self.log.trucks)
            if all(truck.capacity_kg[s] for s in request.streams)
            and skills <= set(truck.type.skills)
        ]

    def trip_ends_min(self, truck, request, now):
        """Return when a truck that leaves now for one request could be home again."""
        legs, point = self.legs(truck.type, now), self.points.get(request.place)
        begin_min = self.arrival_min(now, legs(truck.start, request.place).minutes)
        if point:
            begin_min = opening(point.window_min, begin_min)
        usable = [
            place
            for place in self.stations
            if (len(self.stations) == 1 or self.reopens_min(place, now) <= now)
            and not (self.stations[place].bays or self.stations[place].daily_limit_t)
        ]
        best, needed = np.inf, {self.streams[s].id for s in request.streams}
        for count in range(1, len(needed) + 1):
            for way in permutations(usable, count):
                places = truck.start, request.place, *way, truck.end
                if sum(legs(a, b).km for a, b in pairwise(places)) > truck.type.range_km:
                    continue
                if needed <= {s for place in way for s in self.stations[place].accepts}:
                    here, minute = (
                        request.place,
                        begin_min + self.stay_min(request.place, request.streams),
                    )
                    for place in way:
                        minute = self.arrival_min(minute, legs(here, place).minutes)
                        minute = self.unloads_from(place, minute, now)
                        here, minute = place, minute + self.stations[place].unload_min
                    best = min(best, self.arrival_min(minute, legs(here, truck.end).minutes))
        return best

    def nobody_idles(self):
        """As a day's waste ends, no request is off every route that an idle truck could serve."""
        for day in range(self.days):
            now = day * DAY + self.scenario.waste.end_min
            for request in self.log.requests:
                is_open = request.raised_min < now < (request.served_min or np.inf)
                if is_open and not self.is_on_a_route(request.place, now):
                    for number, truck in self.suitable(request):
                        if (due_min := self.idle_until_min(number, truck, now)) > now:
                            ends_min = self.trip_ends_min(truck, request, now)
                            assert ends_min > due_min - SLACK, "no bin calls beside an idle truck"

    def stops_at(self, number, minute):
        plans = [p for p in self.log.itineraries if p.truck == number and p.at_min <= minute]
        if not plans:
            return ()
        legs = [leg for leg in self.log.legs if leg.truck == number]
        since = [leg for leg in legs[plans[-1].legs_before :] if leg.start_min <= minute]
        return plans[-1].stops[len(since) :]

    def is_on_a_route(self, place, minute):
        for number in range(len(self.log.trucks)):
            legs = [g for g in self.log.legs if g.truck == number and g.start_min <= minute]
            if place in self.stops_at(number, minute) or (legs and legs[-1].destination == place):
                return True
        return False

    def idle_until_min(self, number, truck, now):
        """Return by when an idle truck would have to be back, with time for any break."""
        tours = [tour for tour in self.log.tours if tour.truck == number]
        is_broken = any(
            a.kind == "breakdown" and a.truck == truck.id and now - DAY <= a.at_min <= now
            for a in self.actions
        )
        if (
            is_broken
            or self.stops_at(number, now)
            or any(t.start_min <= now <= t.end_min for t in tours)
        ):
            return now
        if not truck.type.shifts:
            return now + truck.type.longest_tour_min
        for _, start, end, breaks in self.shifts(number):
            if start <= now < end:
                ends = [
                    max(now, opens) for opens, closes, minutes in breaks if closes + minutes > now
                ]
                return min([end, now + truck.type.longest_tour_min, *ends])
        return now

    def reasons(self):
        """The reasons that rest on the scenario alone are true of it."""
        for request in self.log.requests:
            if request.served_min is not None:
                assert request.obstacle is None
                continue
            trucks, point = (
                [truck for _, truck in self.suitable(request)],
                self.points.get(request.place),
            )
            has_hours = any(s.window_min or s.days for s in self.stations.values())
            is_true = {
                "no_compartment": not all(
                    any(t.capacity_kg[s] for t in self.log.trucks) for s in request.streams
                ),
                "skill": not trucks and point and point.skills,
                "no_shift": any(truck.type.shifts for truck in trucks) or not self.has_sensors,
                "window": point and point.window_min,
                "station_closed": has_hours or any(a.kind == "close_station" for a in self.actions),
                "no_truck": trucks or not self.log.trucks,
                "station_full": any(station.daily_limit_t for station in self.stations.values()),
                "queue": any(station.bays for station in self.stations.values()),
                "range": any(truck.type.longest_km for truck in trucks),
                "empty": False,
                None: not self.answers_calls
                or request.raised_min >= (self.days - 1) * DAY + self.scenario.waste.end_min,
            }
            assert is_true.get(request.obstacle, True), f"the reason {request.obstacle} is true"

    def books(self):
        log, summary = self.log, summarize(self.log)
        kg = summary.kg
        assert near(kg["initial"] + kg["generated"], kg["collected"] + kg["left"])
        for parts in (summary.cost_by_fleet, summary.cost_by_kind):
            assert near(summary.cost["total"], sum(parts.values()))
        assert near(2 * summary.cost["total"], sum(summary.cost.values()))
        assert near(*(sum(sum(v.kg) for v in visits) for visits in (log.services, log.unloads)))
        charged = defaultdict(float)
        for charge in log.charges:
            charged[charge.part] += charge.amount
        for part in charged.keys() | self.cost.keys():
            assert np.isclose(charged[part], self.cost[part], atol=1e-3), (
                f"the {part} is as charged"
            )
            assert log.scenario.warmup_days or near(summary.cost[part], charged[part])


def length(record):
    return record.end_min - record.start_min
