// The fixed rounds: each site in the colours of its days or rounds. maps/page/rounds.py picks them.

class Rounds {
  constructor({ sites, lines, legend, chosen = [], lasso = false }) {
    this.sites = new Map(sites.map(([id, turns, text]) => [id, { turns, text }]));
    /** `lasso` tells whether the next drag draws round sites, as one with Shift always does. */
    Object.assign(this, { lines, legend, chosen: new Set(chosen), lasso });
  }

  /** Draw the chosen rounds and all sites, and return the sites' marks. */
  draw(pen, player) {
    const { scene, view, stamps, colours } = player;
    const byId = new Map(scene.points.map((place) => [place.id, place]));
    for (const [turn, ids] of this.lines) {
      const places = ids.map((id) => byId.get(id)).filter(Boolean);
      if (places.length < 2) continue;
      setRoutePen(pen, colours, { turn, own: true }, 1.8);
      view.stroke(pen, [new Line(places.flatMap(({ lon, lat }) => [lon, lat]))]);
    }
    const size = Math.max(pointSize(player), scene.points.length < CLUSTER_FROM_POINTS ? 8 : 6);
    const looks = scene.points
      .filter((place) => place.kind === "point")
      .map((place) => ({ place, turns: this.sites.get(place.id)?.turns ?? null }))
      .sort((a, b) => (a.turns?.length !== 0) - (b.turns?.length !== 0));
    for (const { x, y } of [...this.chosen].map((id) => byId.get(id)).filter(Boolean))
      paint(pen, disc(view.x(x), view.y(y), size / 2 + 3.5), colours.ink);
    return looks.map(({ place, turns }) => {
      const [x, y] = [view.x(place.x), view.y(place.y)];
      if (view.shows(x, y, size)) stamps.put(pen, drawVisits, { size, turns }, size, x, y);
      return { thing: place, x, y, radius: size / 2 + 2 };
    });
  }

  /** Return the ids of the sites inside an outline of pixels. Faint ones are passed over. */
  within(outline, { scene, view }) {
    const isShown = ({ kind, id }) => kind === "point" && this.sites.get(id)?.turns.length !== 0;
    const isInside = ({ x, y }) => encloses(outline, view.x(x), view.y(y));
    return scene.points.filter((place) => isShown(place) && isInside(place)).map(({ id }) => id);
  }
}

/** Count how often a ray to the left crosses the outline. */
function encloses(outline, x, y) {
  const crossed = outline.filter((a, i) => {
    const b = outline.at(i - 1);
    return a.y > y !== b.y > y && x > a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
  });
  return crossed.length % 2 === 1;
}

function drawLasso(pen, colours, outline) {
  const path = new Path2D(`M${outline.map(({ x, y }) => `${x} ${y}`).join("L")}Z`);
  paint(pen, path, `${colours.accent}22`, colours.accent, 2);
}

/** A slice for each colour, clockwise from the top. Without any it is faint, and hollow if null. */
function drawVisits(pen, colours, { size, turns }) {
  const radius = size / 2;
  if (turns === null) return paint(pen, disc(0, 0, radius - 1), colours.paper, colours.unserved, 2);
  if (!turns.length) return paint(pen, disc(0, 0, radius * 0.55), `${colours.muted}66`);
  paint(pen, disc(0, 0, radius), null, colours.paper, size / 5);
  turns.forEach((turn, i) => {
    const slice = new Path2D("M0 0");
    slice.arc(0, 0, radius, ...[i, i + 1].map((n) => (n / turns.length - 0.25) * 2 * Math.PI));
    paint(pen, slice, truckColour(colours, turn));
  });
}
