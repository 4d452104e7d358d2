// What has just been decided, shown where it happens: a site that joins a running route, and the
// call for an outsourced truck. Like all else on the map, it is a function of the minute.

const EVENT_S = 2.5; // how long one stays while the day plays
const LEAST_EVENT_MIN = 20;
const MOST_EVENT_MIN = 90;
const MOST_EVENTS = 3; // only the newest has its way and its words
const RIPPLES = 3;
const CALLOUT = { height: 40, gap: 26, padding: 10, edge: 6, buttons: 46 };

/** Return the events on show, the newest last, each with its `age` from 0 to 1. */
function recentEvents({ scene, minute, clock, hiddenTrucks }) {
  const { events, trucks } = scene.day;
  const speed = clock.hurried ? 0 : clock.speed;
  const life_min = clamp(speed * EVENT_S, LEAST_EVENT_MIN, MOST_EVENT_MIN);
  return events
    .slice(countUpTo(events, minute - life_min, "at_min"), countUpTo(events, minute, "at_min"))
    .filter((event) => !hiddenTrucks.has(trucks[event.truck]))
    .slice(-MOST_EVENTS)
    .map((event) => ({ ...event, age: (minute - event.at_min) / life_min }));
}

/** Draw the way to an event's site. It lies under the sites. */
function drawEventRoute(pen, { scene, view, colours }, event) {
  const { day } = scene;
  const truck = day.trucks[event.truck];
  const { leg, stops } = day.truckAt(truck, event.at_min);
  const route = [leg.origin, leg.destination, ...stops, truck.end];
  const at = route.indexOf(event.place, 1);
  if (at < 0) return;
  const line = (from, to) => day.line({ ...leg, origin: route[from], destination: route[to] });
  const isInsertion = event.kind === "inserted";
  const way = isInsertion ? [line(at - 1, at), line(at, at + 1)] : [line(at - 1, at)];
  pen.save();
  pen.globalAlpha = strength(event);
  Object.assign(pen, { strokeStyle: `${colours.calling}66`, lineWidth: 11 });
  view.stroke(pen, way);
  setRoutePen(pen, colours, truck, 3);
  view.stroke(pen, way);
  if (isInsertion) {
    // The stretch that the detour replaces.
    Object.assign(pen, { strokeStyle: colours.ink, lineWidth: 1.5 });
    pen.setLineDash([2, 4]);
    view.stroke(pen, [line(at - 1, at + 1)]);
  }
  pen.restore();
}

/** Draw a ripple about each event's site, and return the words beside the newest. */
function drawEventMarks(pen, player, events) {
  const { scene, view, colours } = player;
  let said = [];
  for (const event of events) {
    const place = scene.places[event.place];
    const truck = scene.day.trucks[event.truck];
    const [x, y] = [view.x(place.x), view.y(place.y)];
    if (!view.shows(x, y, 0)) continue;
    const ripple = (event.age * RIPPLES) % 1;
    pen.globalAlpha = strength(event) * (1 - ripple);
    paint(pen, disc(x, y, 15 + 20 * ripple), `${colours.calling}33`, colours.calling, 2);
    pen.globalAlpha = strength(event);
    paint(pen, disc(x, y, 14), null, colours.calling, 3);
    if (event === events.at(-1)) {
      said = eventWords(event, place, truck, scene.day);
      drawCallout(pen, player, said, truckColour(colours, truck.turn), x, y);
    }
  }
  pen.globalAlpha = 1;
  return said;
}

function eventWords({ kind, added, against, stops }, place, truck, { currency, hasPenalties }) {
  const names = { place: place.name, truck: truck.name };
  if (kind === "calledIn") return [say(kind, names), say("calledInFor", { count: stops })];
  const title = say("inserted", names);
  if (Number.isNaN(added)) return [title, say("onTheWay")];
  const costs = say(Number.isNaN(against) ? "detour" : "detourOrTruck", {
    cost: `${added < 0 ? "−" : "+"}${whole(Math.abs(added))} ${currency}`,
    against: `${whole(against)} ${currency}`,
  });
  return [title, hasPenalties ? say("withPenalties", { costs }) : costs];
}

/** Write a title and a detail above a spot, or below it at the top of the map. */
function drawCallout(pen, { map, colours }, [title, detail], colour, x, y) {
  const { height, gap, padding, edge, buttons } = CALLOUT;
  const [bold, plain] = [`700 13px ${fonts}`, `12px ${fonts}`];
  const widthOf = (text, font) => Object.assign(pen, { font }).measureText(text).width;
  const width = Math.max(widthOf(title, bold), widthOf(detail, plain)) + 2 * padding;
  const isAbove = y - gap - height > edge;
  const top = isAbove ? y - gap - height : y + gap;
  const left = clamp(x - width / 2, Math.min(buttons, x - 14), map.getSize().x - width - edge);
  const way = isAbove ? -1 : 1;
  const shape = box(left, top, width, height, 7);
  const tail = new Path2D(`M${x} ${y + way * 16}l-7 ${way * (gap - 15)}h14Z`);
  paint(pen, shape, null, colours.paper, 3);
  paint(pen, shape, colour);
  paint(pen, tail, colour);
  write(pen, title, left + width / 2, top + 13, bold, colours.paper);
  write(pen, detail, left + width / 2, top + 29, plain, colours.paper);
}

/** An event fades over the last fifth of its time. */
function strength({ age }) {
  return clamp(5 * (1 - age), 0, 1);
}
