// Text. It reaches the page only as text nodes, so a name can never become markup.

let words = {};

function say(key, fields = {}) {
  return words[key].replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children.filter(Boolean));
  return made;
}

function button(label, onclick) {
  return Object.assign(element("button", "", label), { onclick });
}

function clock(minute) {
  const whole = Math.floor(minute + 1e-6) % DAY_MIN;
  return [Math.floor(whole / 60), whole % 60].map((n) => String(n).padStart(2, "0")).join(":");
}

/** Return a time, with its day unless that is the player's own. */
function moment(player, minute) {
  const day = player.scene.day.nameOf(minute);
  const isToday = day === player.scene.day.nameOf(player.minute);
  return isToday ? clock(minute) : say("dayAndTime", { day, time: clock(minute) });
}

function whole(amount) {
  return Math.round(amount).toLocaleString("en");
}

/** Return the content of a tooltip for a truck or place. */
function describe(player, thing) {
  const details = { truck: truckDetails, station: stationDetails, depot: () => [say("depot")] };
  const lines = [...(details[thing.kind] ?? pointDetails)(player, thing), thing.flag].filter(
    Boolean,
  );
  const rows = lines.map((line) => (line instanceof Node ? line : element("div", "muted", line)));
  return [element("div", "name", thing.name), ...rows];
}

function pointDetails(player, place) {
  if (player.rounds) {
    const days = player.rounds.sites.get(place.id)?.text ?? [say("noRound")];
    return [...gauges(player, null, place.bin_kg), ...days.map((line) => element("div", "", line))];
  }
  const point = player.points.find((p) => p.place === place);
  if (!point?.levels_kg) return gauges(player, null, place.bin_kg);
  const { request, truck, state } = point;
  const { services, trucks } = player.scene.day;
  const last = services.findLast((v) => v.place === place.index && v.start_min <= player.minute);
  const by = trucks[last?.truck];
  return [
    ...gauges(player, point.levels_kg, place.bin_kg),
    by && say("emptiedAt", { time: moment(player, last.start_min), truck: by.name }),
    request && say("called", { time: moment(player, request.raised_min) }),
    truck && say(state === "pinned" ? "pinnedTo" : "plannedFor", { truck: truck.name }),
    point.overflowing && element("div", "alarm", say("overflowing")),
    state === "atRisk" && element("div", "alarm", say("atRisk")),
    !truck && request?.reason && element("div", "alarm", request.reason),
  ];
}

function stationDetails({ scene, minute }, station) {
  const until_min = scene.day?.closedUntil(station, minute);
  return [
    say("takes", { streams: station.accepts.map((stream) => scene.streams[stream]).join(", ") }),
    until_min !== undefined && element("div", "alarm", say("closed", { time: clock(until_min) })),
  ];
}

function truckDetails(player, truck) {
  const state = player.running.find((running) => running.truck === truck);
  if (!state) return [...gauges(player, null, truck.capacity_kg), !player.range && say("resting")];
  const { places, points } = player.scene;
  const place = places[state.leg.destination];
  const doing = state.hold?.reason ?? activity(state, place);
  const until_min = (state.hold ?? state.visit ?? state.leg).end_min;
  const count = [state.boundFor, ...state.stops].filter((stop) => points[stop]).length;
  return [
    ...gauges(player, state.load_kg, truck.capacity_kg),
    say(doing, { place: place.name, time: clock(until_min) }),
    count > 0 && say("stopsLeft", { count }),
  ];
}

function activity({ visit }, place) {
  if (visit) return place.kind === "station" ? "unloading" : "collecting";
  return place.kind === "truck_end" ? "leaving" : "driving";
}

/** Return a row for each stream: how much of its room is taken, or without `kg` only the room. */
function gauges({ scene, colours }, kg, room_kg) {
  return scene.streams.map((name, stream) => {
    if (!room_kg[stream]) return null;
    const level = element("i", "");
    const bar = element("span", kg ? "bar" : "", kg && level);
    level.style.background = streamColour(colours, stream);
    level.style.width = `${kg ? Math.min(100, (100 * kg[stream]) / room_kg[stream]) : 0}%`;
    const figures = { kg: kg && whole(kg[stream]), room: whole(room_kg[stream]) };
    const filled = scene.assumed[stream] ? "filledAssumed" : "filled";
    const amount = element("span", "amount", say(kg ? filled : "room", figures));
    return element("div", "gauge", element("span", "", name), bar, amount);
  });
}
