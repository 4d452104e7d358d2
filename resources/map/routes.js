// Routes: what lies ahead is strong, and what is driven fades. Outsourced ones are dashed.

const DRIVEN = 0.4; // of a route's strength, just behind the truck
const FADE_MIN = 120;
const FADE_STEPS = 4;
const FEW_ROUTES = 8;
const MANY_ROUTES = 24;
const DAY_MIN = 1440;

/** Draw the routes as they stand at the player's minute. */
function drawRoutes(pen, player, running) {
  const { view, minute, focus } = player;
  const { day } = player.scene;
  const onlyFocus = running.length > MANY_ROUTES && isOverview(player);
  for (const truck of onlyFocus ? [] : player.shownTrucks().filter((other) => other !== focus)) {
    const { width, alpha } = routeWeight(running.length, truck, focus);
    setRoutePen(pen, player.colours, truck, width * 0.8);
    for (let step = 0; step < FADE_STEPS; step++) {
      const [from, until] = [step + 1, step].map((s) => minute - (s * FADE_MIN) / FADE_STEPS);
      const faded = DRIVEN * alpha * (1 - step / FADE_STEPS);
      strokeLegs(pen, view, day, legsEnded(truck, from, until), faded);
    }
  }
  if (focus) {
    const dawn_min = minute - ((minute - day.start_min) % DAY_MIN);
    setRoutePen(pen, player.colours, focus, 2.5);
    strokeLegs(
      pen,
      view,
      day,
      legsEnded(focus, Math.min(dawn_min, minute - FADE_MIN), minute),
      DRIVEN,
    );
  }
  for (const state of [...running].sort(focusLast(focus))) {
    if (onlyFocus && state.truck !== focus) continue;
    drawAhead(pen, player, state, routeWeight(running.length, state.truck, focus));
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

/** Draw the routes on which trucks will set off later. */
function drawComingRoutes(pen, player, coming) {
  for (const state of coming.filter(({ truck }) => !player.hiddenTrucks.has(truck))) {
    drawAhead(pen, player, state, routeWeight(coming.length, state.truck, player.focus));
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

/** Draw everything that is driven between two times. */
function drawWholeRoutes(pen, player, [from_min, until_min]) {
  const { view, focus } = player;
  const { day } = player.scene;
  const routes = player.shownTrucks().map((truck) => {
    return {
      truck,
      legs: truck.legs.filter((l) => l.end_min > from_min && l.start_min < until_min),
    };
  });
  for (const { truck, legs } of routes.sort(focusLast(focus))) {
    const { width, alpha } = routeWeight(routes.length, truck, focus);
    setRoutePen(pen, player.colours, truck, width);
    strokeLegs(pen, view, day, legs, alpha);
    if (width > 1)
      drawArrows(
        pen,
        view,
        legs.map((leg) => day.line(leg)),
      );
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

/** Name each of many routes at its farthest stop that has room, as colour alone no longer tells. */
function drawRouteNames(pen, player) {
  const { view, scene, colours } = player;
  const trucks = player.shownTrucks();
  if (trucks.length <= FEW_ROUTES) return;
  const taken = new Set();
  pen.font = `700 11px ${fonts}`;
  for (const truck of trucks) {
    const [home, { width }] = [scene.places[truck.start], pen.measureText(truck.name)];
    const away = ({ x, y }) => Math.hypot(x - home.x, y - home.y);
    const stops = player.visitsOf(truck).flatMap(({ place }) => scene.points[place] ?? []);
    for (const stop of stops.sort((a, b) => away(b) - away(a))) {
      const [x, y] = [view.x(stop.x), view.y(stop.y)];
      const cells = cellsAlong(x, y, 0, width);
      if (!view.shows(x, y, -10) || cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      write(pen, truck.name, x, y - 10, pen.font, truckColour(colours, truck.turn), colours.paper);
      break;
    }
  }
}

function drawAhead(pen, { view, scene, colours }, state, { width, alpha }) {
  const { truck, line } = state;
  const places = [state.leg.destination, ...state.stops, truck.end];
  const lines = places
    .slice(1)
    .map((place, i) => scene.day.line({ ...state.leg, origin: places[i], destination: place }));
  setRoutePen(pen, colours, truck, width);
  pen.globalAlpha = DRIVEN * alpha;
  pen.beginPath();
  view.trace(pen, line, 0, state.next - 1);
  pen.lineTo(view.x(state.x), view.y(state.y));
  pen.stroke();
  pen.globalAlpha = alpha;
  pen.beginPath();
  // From the far end back to the truck, so that the dashes stand still as it drives.
  view.trace(pen, line, line.count - 1, state.next);
  pen.lineTo(view.x(state.x), view.y(state.y));
  pen.stroke();
  view.stroke(pen, lines);
  if (width > 1) drawArrows(pen, view, lines);
}

function drawArrows(pen, view, lines) {
  const size = 2 + pen.lineWidth;
  for (const line of lines.filter(({ length }) => length * view.scale > 48)) {
    const { x, y, dx, dy } = line.at(0.6);
    const heading = Math.atan2(dy, dx);
    pen.beginPath();
    for (const angle of [heading, heading + 2.4, heading - 2.4]) {
      pen.lineTo(view.x(x) + size * Math.cos(angle), view.y(y) + size * Math.sin(angle));
    }
    pen.fill();
  }
}

/** Many routes are thin and pale, so that points and trucks still show through them. */
function routeWeight(routeCount, truck, focus) {
  if (truck === focus) return { width: 3, alpha: 0.95 };
  const [width, alpha] =
    routeCount > MANY_ROUTES ? [1, 0.35] : routeCount > FEW_ROUTES ? [1.5, 0.7] : [2, 0.85];
  return { width, alpha: focus ? alpha / 4 : alpha };
}

function focusLast(focus) {
  return (a, b) => (a.truck === focus) - (b.truck === focus);
}

function setRoutePen(pen, colours, truck, width) {
  pen.strokeStyle = pen.fillStyle = truckColour(colours, truck.turn);
  pen.lineWidth = width;
  pen.setLineDash(truck.own ? [] : [4 + 1.5 * width, 3 + width]);
}

function legsEnded({ legs }, after_min, until_min) {
  return legs.slice(countUpTo(legs, after_min, "end_min"), countUpTo(legs, until_min, "end_min"));
}

function strokeLegs(pen, view, day, legs, alpha) {
  pen.globalAlpha = alpha;
  view.stroke(
    pen,
    legs.map((leg) => day.line(leg)),
  );
}
