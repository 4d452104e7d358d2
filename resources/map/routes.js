// Routes: what lies ahead is strong, and what is driven fades. Outsourced ones are dashed.

const FADE_MIN = 120;
const FADE_STEPS = 4;
const DAY_MIN = 1440;

/** Draw the routes as they stand at the player's minute. */
function drawRoutes(pen, player, running) {
  const { view, minute, focus } = player;
  const { day } = player.scene;
  const width = routeWidth(running.length);
  for (const truck of player.shownTrucks()) {
    const strength = focus && truck !== focus ? 0.12 : 0.36;
    setRoutePen(pen, player.colours, truck, width * 0.8);
    for (let step = 0; step < FADE_STEPS; step++) {
      const [from, until] = [step + 1, step].map((s) => minute - (s * FADE_MIN) / FADE_STEPS);
      const alpha = strength * (1 - step / FADE_STEPS);
      if (truck !== focus) strokeLegs(pen, view, day, legsEnded(truck, from, until), alpha);
    }
  }
  if (focus) {
    const dawn_min = minute - ((minute - day.start_min) % DAY_MIN);
    setRoutePen(pen, player.colours, focus, 2.5);
    strokeLegs(pen, view, day, legsEnded(focus, Math.min(dawn_min, minute - FADE_MIN), minute), 0.4);
  }
  const focusLast = [...running].sort((a, b) => (a.truck === focus) - (b.truck === focus));
  for (const state of focusLast) drawAhead(pen, player, state, state.truck === focus ? 3.5 : width);
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

/** Draw everything that is driven between two times. */
function drawWholeRoutes(pen, player, [from_min, until_min]) {
  const { view, focus } = player;
  const { day } = player.scene;
  const routes = player.shownTrucks().map((truck) => {
    return { truck, legs: truck.legs.filter((l) => l.end_min > from_min && l.start_min < until_min) };
  });
  const width = routeWidth(routes.filter(({ legs }) => legs.length).length);
  for (const { truck, legs } of routes) {
    setRoutePen(pen, player.colours, truck, truck === focus ? 3 : width);
    strokeLegs(pen, view, day, legs, focus && truck !== focus ? 0.15 : 0.85);
    if (width > 1) drawArrows(pen, view, legs.map((leg) => day.line(leg.origin, leg.destination)));
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

function drawAhead(pen, { view, scene, colours, focus }, state, width) {
  const { truck, line } = state;
  const places = [state.leg.destination, ...state.stops, truck.end];
  const lines = places.slice(1).map((place, i) => scene.day.line(places[i], place));
  const faint = focus && truck !== focus;
  setRoutePen(pen, colours, truck, width);
  pen.globalAlpha = faint ? 0.12 : 0.36;
  pen.beginPath();
  view.traceBetween(pen, line, 0, state.next - 1);
  pen.lineTo(view.x(state.x), view.y(state.y));
  pen.stroke();
  pen.globalAlpha = faint ? 0.22 : 0.9;
  pen.beginPath();
  // From the far end back to the truck, so that the dashes stand still as it drives.
  view.traceBetween(pen, line, line.count - 1, state.next);
  pen.lineTo(view.x(state.x), view.y(state.y));
  for (const ahead of lines) view.trace(pen, ahead);
  pen.stroke();
  if (width > 1) drawArrows(pen, view, lines);
}

function drawArrows(pen, view, lines) {
  const size = 2 + pen.lineWidth;
  pen.beginPath();
  for (const line of lines.filter(({ length }) => length * view.scale > 48)) {
    const { x, y, dx, dy } = line.at(0.5);
    const heading = Math.atan2(dy, dx);
    [0, 2.4, -2.4].forEach((turn, corner) => {
      const tip = [view.x(x) + size * Math.cos(heading + turn), view.y(y) + size * Math.sin(heading + turn)];
      if (corner) pen.lineTo(...tip);
      else pen.moveTo(...tip);
    });
  }
  pen.fill();
}

/** Many routes are thin: they hide less, and a line of one pixel is far quicker to draw. */
function routeWidth(routeCount) {
  return routeCount > 40 ? 1 : routeCount > 12 ? 1.6 : 2.2;
}

function setRoutePen(pen, colours, truck, width) {
  pen.strokeStyle = pen.fillStyle = truckColour(colours, truck.index);
  pen.lineWidth = width;
  pen.setLineDash(truck.own ? [] : [4 + 1.5 * width, 3 + width]);
}

function legsEnded({ legs }, after_min, until_min) {
  return legs.slice(countUpTo(legs, after_min, "end_min"), countUpTo(legs, until_min, "end_min"));
}

function strokeLegs(pen, view, day, legs, alpha) {
  if (!legs.length) return;
  pen.globalAlpha = alpha;
  pen.beginPath();
  for (const leg of legs) view.trace(pen, day.line(leg.origin, leg.destination));
  pen.stroke();
}
