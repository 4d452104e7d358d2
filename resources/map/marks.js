// Points, sites and trucks on the map. Each function returns its marks: {thing, x, y, radius, …}.

const STATES = ["quiet", "calling", "planned", "pinned", "unserved", "flagged", "done", "atRisk"];
const QUEUE_PX = 34;
const FILL_STEPS = 8; // finer steps could not be seen, and each would need a stamp

/** Return how many pixels wide a point is: small where points crowd, large when zoomed in. */
function pointSize({ scene, view }) {
  return 2 * Math.round(clamp(scene.spacing * view.scale * 0.48, 2, 9));
}

function drawPoints(pen, player, points) {
  const { view, stamps, focus, colours } = player;
  const size = pointSize(player);
  const visitors = new Map();
  for (const truck of focus ? [focus] : player.range ? player.shownTrucks() : []) {
    for (const { place } of player.visitsOf(truck)) visitors.set(place, truck);
  }
  const marks = [];
  const isQuiet = ({ state }) => state === "quiet";
  const standsAlone = ({ place, state, truck }) =>
    place === player.selected ||
    state === "flagged" ||
    (focus && (truck === focus || visitors.has(place.index)));
  const { clusters, singles } = clustered(player, points, standsAlone);
  player.clusterMarks = drawClusters(pen, player, clusters);
  for (const point of [...singles.filter(isQuiet), ...singles.filter((p) => !isQuiet(p))]) {
    const { place } = point;
    const x = view.x(place.x);
    const y = view.y(place.y);
    if (!view.shows(x, y, size)) continue;
    const visitor = visitors.get(place.index);
    const look = pointLook(point, size, colours);
    pen.globalAlpha = focus && !visitor && point.truck !== focus ? 0.4 : 1;
    if (player.range && visitor && isQuiet(point)) {
      const dot = { size: Math.min(size, 12), truck: visitor.turn % colours.trucks.length };
      stamps.put(pen, drawDot, dot, 7, x, y);
    } else {
      stamps.put(pen, drawPoint, look, look.size + 3, x, y, pointKey(look));
    }
    marks.push({ thing: place, point, x, y, radius: look.size / 2 + 2 });
  }
  pen.globalAlpha = 1;
  return marks;
}

function pointLook({ place, state, overflowing, truck, fills }, size, colours) {
  const least = { flagged: 14, atRisk: 14, done: 10, planned: 6 }[state] ?? 8;
  return {
    size: state === "quiet" ? size : Math.max(size, least),
    fills: stepped(fills, Math.min(size / 2, FILL_STEPS)),
    state,
    overflowing: overflowing && place.kind === "point",
    truck: truck && truck.turn % colours.trucks.length,
    pickup: place.kind === "pickup",
  };
}

/** Name a look by a number, as joining its fields into text takes longer than stamping it. */
function pointKey({ size, fills, state, overflowing, truck, pickup }) {
  let key = STATES.indexOf(state) * 4 + (overflowing ? 2 : 0) + (pickup ? 1 : 0);
  key = (key * 32 + size) * 32 + (truck ?? 31);
  for (const fill of fills) key = key * 17 + (fill === null ? 16 : Math.round(fill * 15));
  return key * 16 + fills.length;
}

function drawSites(pen, { view, stamps, scene, minute }) {
  return scene.sites.map((site, i) => {
    // Sites that share a spot, as a depot and its tip may, stand side by side.
    const others = scene.sites.slice(i + 1).filter((s) => s.x === site.x && s.y === site.y).length;
    const [x, y] = [view.x(site.x) + 22 * others, view.y(site.y)];
    const closed = scene.day?.closedUntil(site, minute) !== undefined;
    const look = { kind: site.kind, accepts: site.accepts, closed, flagged: Boolean(site.flag) };
    stamps.put(pen, drawSite, look, 19, x, y);
    return { thing: site, x, y, radius: 13 };
  });
}

function drawTrucks(pen, player, running) {
  const { view, stamps, focus } = player;
  const crowded = running.length > MANY_ROUTES;
  const asDots = crowded && isOverview(player);
  const queueing = running.filter(({ hold }) => hold?.reason === "queue");
  return running.map((state) => {
    const { truck, line } = state;
    if (asDots && truck !== focus) {
      const [x, y] = [view.x(state.x), view.y(state.y)];
      const dot = { size: 10, truck: truck.turn % player.colours.trucks.length };
      stamps.put(pen, drawDot, dot, 7, x, y, -1 - dot.truck);
      return { thing: truck, state, x, y, radius: 5 };
    }
    // A truck at a stop stands just above it, so that both can be seen and picked.
    const clearance = Math.min(state.share, 1 - state.share) * line.length * view.scale;
    const x = view.x(state.x) - QUEUE_PX * placeInQueue(state, queueing);
    const y = view.y(state.y) - 15 * Math.max(0, 1 - clearance / 24);
    const look = {
      truck: truck.turn,
      number: truck.number,
      own: truck.own,
      fills: stepped(
        truck.capacity_kg.map((room, s) => (room ? state.load_kg[s] / room : null)),
        FILL_STEPS,
      ),
      westward: line.x(line.count - 1) < line.x(0),
      broken: state.hold?.reason === "breakdown",
      scale: crowded && truck !== focus ? 0.7 : 1,
    };
    pen.globalAlpha = focus && truck !== focus ? 0.55 : 1;
    if (view.shows(x, y, 30)) stamps.put(pen, drawTruck, look, 32 * look.scale, x, y);
    pen.globalAlpha = 1;
    return { thing: truck, state, x, y, radius: 17 * look.scale };
  });
}

/** Return a truck's place among those that queue at its station, from 1, or else 0. */
function placeInQueue(state, queueing) {
  if (state.hold?.reason !== "queue") return 0;
  const isAhead = ({ leg, hold }) =>
    leg.destination === state.leg.destination && hold.end_min < state.hold.end_min;
  return 1 + queueing.filter(isAhead).length;
}

/** Number the given places in order. Stations keep their own symbol. */
function drawStopNumbers(pen, { view, stamps, scene, focus }, stops) {
  const aside = pointSize({ scene, view }) / 2 + 7;
  const seen = new Set();
  const points = stops.map((stop) => scene.points[stop]).filter(Boolean);
  points.forEach((place, i) => {
    const look = { number: i + 1, truck: focus.turn };
    const side = seen.has(place) ? 1 : -1; // a second visit must not hide the first
    stamps.put(pen, drawStopNumber, look, 18, view.x(place.x) + side * aside, view.y(place.y) + 2);
    seen.add(place);
  });
}

/** Join each place that lies far from the streets to where trucks stop for it. */
function drawSnaps(pen, { view, scene, colours }) {
  for (const place of scene.places.filter(({ snap }) => snap)) {
    const [x, y] = project(...place.snap);
    const line = new Path2D(`M${view.x(place.x)} ${view.y(place.y)}L${view.x(x)} ${view.y(y)}`);
    pen.setLineDash([2, 3]);
    paint(pen, line, null, colours.overflowing, 1.5);
    paint(pen, disc(view.x(x), view.y(y), 2.5), colours.overflowing);
  }
  pen.setLineDash([]);
}

/** Draw the streets that are closed on the day shown, or on any day if no one moment is. */
function drawClosedStreets(pen, { view, scene, colours, minute, range }) {
  const day = Math.floor(minute / DAY_MIN) + 1;
  for (const { days, line } of scene.closedStreets) {
    if (days && scene.day && !range && (day < days[0] || day > days[1])) continue;
    Object.assign(pen, { strokeStyle: colours.overflowing, lineWidth: 4 });
    view.stroke(pen, [line]);
    const { x, y } = line.at(0.5);
    drawBadge(pen, colours, "noEntry", colours.overflowing, view.x(x), view.y(y), 6);
  }
}

function drawRing(pen, colours, { x, y, radius }) {
  paint(pen, disc(x, y, radius + 6), `${colours.accent}22`, colours.paper, 5);
  paint(pen, disc(x, y, radius + 6), null, colours.accent, 2.5);
}

function drawDrag(pen, colours, { from, x, y, target }) {
  pen.setLineDash([4, 4]);
  paint(pen, new Path2D(`M${from.x} ${from.y}L${x} ${y}`), null, colours.accent, 2);
  pen.setLineDash([]);
  if (target) drawRing(pen, colours, target);
  paint(pen, disc(x, y, 5), colours.accent, colours.paper, 2);
}

/** Round fills to steps, so that only a bin that is nearly empty looks empty. */
function stepped(fills, steps) {
  return fills.map((fill) => fill && clamp(Math.ceil(fill * steps - 0.25), 0, steps) / steps);
}
