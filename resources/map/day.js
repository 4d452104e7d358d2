// The state of bins and trucks at any minute. It mirrors core/log/replay.py, and a test holds that.

const NO_PLAN = { stops: [], pinned: [], legs_before: 0 };

class Day {
  constructor(data, places, streamCount) {
    this.start_min = data.start_min;
    this.end_min = data.end_min;
    this.isReal = data.is_real;
    this.places = places;
    this.streamCount = streamCount;
    this.knots_min = data.knots_min;
    this.arrived_kg = data.arrived_kg;
    this.pointCount = data.point_count;
    this.names = data.day_names;
    this.closures = data.closures;
    this.currency = data.currency;
    this.hasPenalties = data.has_penalties;
    this.events = records(data.events);
    this.requests = records(data.requests);
    for (const [i, reason] of data.unserved) this.requests[i].reason = reason;
    this.trucks = data.trucks.map((truck) => ({ ...truck, kind: "truck" }));
    for (const list of ["tours", "legs", "visits", "holds", "itineraries"]) {
      for (const truck of this.trucks) truck[list] = [];
      for (const record of records(data[list])) this.trucks[record.truck]?.[list].push(record);
    }
    this.services = records(data.visits).filter((visit) => visit.place < this.pointCount);
    this.lines = new Map();
    for (const path of records(data.paths)) {
      this.lines.set(this.keyOf(path), new Line(path.degrees));
    }
  }

  /** `streets` numbers the networks: which streets are open depends on the truck and the day. */
  keyOf({ streets, origin, destination }) {
    return (streets * this.places.length + origin) * this.places.length + destination;
  }

  /** Return what a truck drives between two places: the streets, or else the straight line. */
  line(leg) {
    const key = this.keyOf(leg);
    if (!this.lines.has(key)) {
      const [a, b] = [this.places[leg.origin], this.places[leg.destination]];
      this.lines.set(key, new Line([a.lon, a.lat, b.lon, b.lat]));
    }
    return this.lines.get(key);
  }

  /** Name the day of a minute, if the run has several. */
  nameOf(minute) {
    return this.names[Math.floor((minute + 1e-6) / DAY_MIN)];
  }

  /** Return when the first truck leaves, or Infinity if none does. */
  get firstDeparture_min() {
    return this.trucks.reduce((t, { tours }) => Math.min(t, tours[0]?.start_min ?? t), Infinity);
  }

  /** Return each truck that is at rest and has a tour to come, as it will set off. */
  waiting(minute) {
    return this.trucks.flatMap((truck) => {
      const next = truck.tours.find(({ end_min }) => minute < end_min);
      return next?.start_min > minute ? [this.truckAt(truck, next.start_min)] : [];
    });
  }

  /** Return the trucks that are on the road. */
  running(minute) {
    const onTour = (truck) => minute < latest(truck.tours, minute)?.end_min;
    return this.trucks.filter(onTour).map((truck) => this.truckAt(truck, minute));
  }

  truckAt(truck, minute) {
    const legsBegun = countUpTo(truck.legs, minute, "start_min");
    const leg = truck.legs[legsBegun - 1] ?? restingLeg(truck);
    const [visit, hold] = [latest(truck.visits, minute), latest(truck.holds, minute)];
    const driving = minute < leg.end_min;
    const share = driving ? (minute - leg.start_min) / (leg.end_min - leg.start_min) : 1;
    const plan = latest(truck.itineraries, minute, "at_min") ?? NO_PLAN;
    const used = legsBegun - plan.legs_before;
    const line = this.line(leg);
    return {
      truck,
      leg,
      line,
      share,
      driving,
      ...line.at(share),
      visit: minute < visit?.end_min ? visit : null,
      hold: minute < hold?.end_min ? hold : null,
      boundFor: visit?.start_min >= leg.end_min ? null : leg.destination,
      load_kg: visit?.load_kg ?? truck.capacity_kg.map(() => 0),
      stops: plan.stops.slice(used),
      pinned: plan.pinned,
    };
  }

  /** Return what lies in and beside the bins, by point and then by stream. */
  levels_kg(minute) {
    const { knots_min, arrived_kg, streamCount } = this;
    const size = this.pointCount * streamCount;
    const knot = clamp(countUpTo(knots_min, minute) - 1, 0, knots_min.length - 2);
    const part = clamp((minute - knots_min[knot]) / (knots_min[knot + 1] - knots_min[knot]), 0, 1);
    const kg = new Float64Array(size);
    for (let i = 0, at = knot * size; i < size; i++, at++) {
      kg[i] = arrived_kg[at] + part * (arrived_kg[at + size] - arrived_kg[at]);
    }
    for (const service of this.services) {
      if (service.start_min > minute) break;
      for (let s = 0; s < streamCount; s++) kg[service.place * streamCount + s] -= service.kg[s];
    }
    return kg.map((amount) => Math.max(amount, 0));
  }

  /** Return each point's levels, and which of the STATES it is in. */
  pointsAt(minute, running) {
    const kg = this.levels_kg(minute);
    const points = this.places.slice(0, this.pointCount).map((place, i) => {
      const levels_kg = kg.subarray(i * this.streamCount, (i + 1) * this.streamCount);
      const fills = place.bin_kg.map((room, s) => (room ? levels_kg[s] / room : null));
      return { place, levels_kg, fills, state: "quiet", overflowing: fills.some((f) => f > 1.001) };
    });
    for (const point of points) if (minute >= point.place.done_min) point.state = "done";
    for (const request of this.requests) {
      if (request.raised_min > minute) break;
      if (minute < request.served_min) {
        points[request.place].request = request;
        points[request.place].state = request.reason ? "unserved" : "calling";
      }
    }
    for (const point of points) if (minute >= point.place.at_risk_min) point.state = "atRisk";
    const plan = (stop, truck, state) => Object.assign(points[stop] ?? {}, { truck, state });
    for (const { truck, boundFor, hold } of running) {
      if (hold?.reason !== "breakdown") plan(boundFor, truck, "planned");
    }
    for (const { truck, stops, pinned } of running) {
      for (const stop of stops) plan(stop, truck, pinned.includes(stop) ? "pinned" : "planned");
    }
    return points.filter(({ place, request }) => place.kind !== "pickup" || request);
  }

  closedUntil(station, minute) {
    const holds = (c) => c.place === station.index && c.from_min <= minute && minute < c.until_min;
    return this.closures.findLast(holds)?.until_min;
  }
}

function latest(list, minute, field = "start_min") {
  return list[countUpTo(list, minute, field) - 1];
}

function restingLeg(truck) {
  return { streets: 0, origin: truck.start, destination: truck.start, start_min: 0, end_min: 0 };
}
