// The base map that needs no network: water, streets and the names of areas.

// By rank, from main roads down: the width on the ground, and the least on screen.
const STREET_WIDTHS = [
  { metres: 18, pixels: 1.8 },
  { metres: 11, pixels: 1 },
  { metres: 6, pixels: 0.6 },
];
const EQUATOR_M = 40075017;

class Base {
  constructor(data) {
    const lines = (column) => runs(column).map((degrees) => new Line(degrees));
    this.water = lines(data.water);
    this.streets = data.streets.map(lines);
    this.labels = data.labels.map(([name, lon, lat]) => [name, ...project(lon, lat)]);
    this.credit = data.credit;
    this.vertices = [this.water, ...this.streets].flat().reduce((sum, { count }) => sum + count, 0);
  }

  draw(pen, view, colours) {
    pen.beginPath();
    for (const ring of this.water) if (view.touches(ring)) view.trace(pen, ring);
    Object.assign(pen, { fillStyle: colours.water, strokeStyle: colours.shore, lineWidth: 1 });
    pen.fill("evenodd");
    pen.stroke();
    const [, lat] = unproject(0, view.top / view.scale);
    const pixelsAMetre = view.scale / EQUATOR_M / Math.cos((lat * Math.PI) / 180);
    Object.assign(pen, { strokeStyle: colours.street, lineCap: "round" });
    this.streets.forEach((lines, rank) => {
      const { metres, pixels } = STREET_WIDTHS[rank];
      pen.lineWidth = clamp(metres * pixelsAMetre, pixels, metres);
      view.stroke(pen, lines);
    });
    this.drawLabels(pen, view, colours);
  }

  /** Write the names in their order, leaving out any that would touch an earlier one. */
  drawLabels(pen, view, colours) {
    const taken = [];
    Object.assign(pen, { font: `italic 11px ${fonts}`, globalAlpha: 0.8 });
    for (const [name, ...position] of this.labels) {
      const [x, y] = [view.x(position[0]), view.y(position[1])];
      const half = pen.measureText(name).width / 2 + 8;
      if (taken.some((t) => Math.abs(t.x - x) < t.half + half && Math.abs(t.y - y) < 22)) continue;
      taken.push({ x, y, half });
      write(pen, name, x, y, pen.font, colours.muted, colours.land);
    }
  }
}
