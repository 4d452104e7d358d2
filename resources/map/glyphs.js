// The symbols. Each is drawn about (0, 0), in CSS pixels.

const SYSTEM_FONTS = `system-ui, "Segoe UI", "Noto Sans CJK SC", "Microsoft YaHei", "PingFang SC",
  "Wastehawk CJK", sans-serif`;
let fonts = SYSTEM_FONTS; // in the window, its own font comes first

// Drawn in a box from -10 to 10.
const SIGNS = {
  calling: new Path2D("M0-5V1M0 5v.1"),
  unserved: new Path2D("M-4-4 4 4M4-4-4 4"),
  pinned: new Path2D("M0 6V1M-4 1H4L2-1V-5H-2V-1Z"),
  flagged: new Path2D("M-3-3C-3-7 3-7 3-3 3-1 0-1 0 1.5M0 5.5v.1"),
  done: new Path2D("M-5 0-1.5 4 5-4"),
  atRisk: new Path2D("M0-5V1M0 5v.1"),
  noEntry: new Path2D("M-5 0H5"),
  depot: new Path2D("M0-7 8 0H6V7H2V2H-2V7H-6V0H-8Z"),
  station: new Path2D("M-2-7H2V-2H5.5L0 3.5-5.5-2H-2ZM-7 2H-5V5H5V2H7V7H-7Z"),
};

const HEAP = [
  [-0.58, -1.15],
  [0, -1.42],
  [0.58, -1.15],
]; // bags on a bin of half-width 1

/** A bin with a bar for each stream. Its rim and badge tell its state, and a heap its overflow. */
function drawPoint(pen, colours, { size, fills, state, overflowing, truck, pickup }) {
  const half = size / 2;
  const quiet = state === "quiet";
  const tint = stateColour(colours, state, truck);
  // Edges lie on whole pixels, so that it is sharp on a screen of any density.
  const rim = quiet || size < 12 ? 1 : 2;
  const edge = rim === 1 ? half - 0.5 : half;
  if (overflowing) {
    for (const [x, y] of HEAP)
      paint(pen, disc(x * half, y * half, 0.44 * half), colours.overflowing);
  }
  const body = box(
    -edge,
    -edge,
    2 * edge,
    2 * edge,
    pickup ? half : [1, 1, size / 3.5, size / 3.5],
  );
  paint(pen, body, colours.paper);
  pen.save();
  pen.clip(body);
  pen.globalAlpha = quiet && !overflowing ? 0.7 : 1;
  const inner = half - (size > 9 ? 2 : 1);
  drawBars(pen, colours, fills, -inner, -inner, 2 * inner, 2 * inner);
  pen.restore();
  pen.globalAlpha = quiet ? 0.7 : 1;
  paint(pen, body, null, tint, rim);
  // A planned point needs no badge: its route runs through it.
  if (SIGNS[state]) drawBadge(pen, colours, state, tint, half, -half, Math.max(3, size * 0.36));
}

function drawDot(pen, colours, { size, truck }) {
  paint(pen, disc(0, 0, size / 2.6), truckColour(colours, truck), colours.paper, size / 10);
}

function stateColour(colours, state, truck) {
  if (truck !== undefined) return truckColour(colours, truck);
  const { muted, ink, overflowing } = colours;
  const borrowed = { quiet: muted, done: ink, flagged: overflowing, atRisk: overflowing };
  return borrowed[state] ?? colours[state];
}

/** A truck from the side, with its number and a bar for each compartment. Outsourced is hollow. */
function drawTruck(pen, colours, { truck, number, own, fills, westward, broken, scale }) {
  pen.scale(scale, scale);
  const colour = truckColour(colours, truck);
  const [fill, ink] = own ? [colour, colours.paper] : [colours.paper, colour];
  const compartments = fills.filter((level) => level !== null).length;
  const [digits, bars] = [6.5 * String(number).length + 2, clamp(5 * compartments, 8, 20)];
  const half = (digits + bars + 6) / 2;
  const body = new Path2D(`M${half} -5h4l4 5v7h-8Z`);
  body.addPath(box(-half, -9, 2 * half, 16, 3));
  pen.save();
  pen.scale(westward ? -1 : 1, 1);
  paint(pen, body, null, colours.paper, 4);
  paint(pen, body, fill, colour, 1.5);
  paint(pen, new Path2D(`M${half + 1.5} -3h2l2.4 3.2h-4.4Z`), ink);
  for (const x of [-half + 5, half + 2])
    paint(pen, disc(x, 8.5, 2.7), colours.ink, colours.paper, 1);
  pen.restore();
  write(pen, number, -half + 2 + digits / 2, -0.5, `700 11px ${fonts}`, ink);
  paint(pen, box(half - bars - 3.5, -7, bars + 1, 12, 1), own ? colours.paper : colours.rule);
  drawBars(pen, colours, fills, half - bars - 3, -6.5, bars, 11);
  if (broken) drawBadge(pen, colours, "unserved", colours.overflowing, half, -10, 6);
}

/** A depot is a house. A station is a tray, rimmed in the colours of the streams it takes. */
function drawSite(pen, colours, { kind, accepts, closed, flagged }) {
  const body = kind === "depot" ? box(-11, -11, 22, 22, 5) : disc(0, 0, 13);
  paint(pen, body, closed ? colours.muted : colours.ink, colours.paper, 2);
  accepts?.forEach((stream, i) => {
    const rim = new Path2D();
    rim.arc(0, 0, 10.5, ...[i, i + 1].map((turn) => (turn * 2 * Math.PI) / accepts.length));
    paint(pen, rim, null, streamColour(colours, stream), 3.5);
  });
  pen.save();
  if (kind === "station") pen.scale(0.75, 0.75);
  paint(pen, SIGNS[kind], colours.paper);
  pen.restore();
  if (closed) drawBadge(pen, colours, "unserved", colours.overflowing, 10, -10, 7);
  if (flagged) drawBadge(pen, colours, "flagged", colours.overflowing, 10, -10, 7);
}

function drawStopNumber(pen, colours, { number, truck }) {
  const half = 3 + 2.8 * String(number).length;
  paint(pen, box(-half, -5.5, 2 * half, 11, 5.5), truckColour(colours, truck), colours.paper, 1);
  write(pen, number, 0, 0.5, `700 8.5px ${fonts}`, colours.paper);
}

/** A bar for each stream whose fill is not null. An empty one keeps a foot in its colour. */
function drawBars(pen, colours, fills, left, top, width, height) {
  const streams = [...fills.keys()].filter((stream) => fills[stream] !== null);
  const each = width / streams.length;
  streams.forEach((stream, i) => {
    const tall = Math.max(Math.round(height * Math.min(fills[stream], 1)), 1);
    pen.fillStyle = streamColour(colours, stream);
    pen.fillRect(left + i * each, top + height - tall, each, tall);
  });
}

function drawBadge(pen, colours, sign, colour, x, y, radius) {
  pen.save();
  pen.translate(x, y);
  pen.scale(radius / 10, radius / 10);
  pen.lineCap = "round";
  paint(pen, disc(0, 0, 10), colour, colours.paper, 1.8);
  paint(pen, SIGNS[sign], sign === "pinned" ? colours.paper : null, colours.paper, 2.8);
  pen.restore();
}

/** Pictures of symbols, drawn once and then stamped: a map may show thousands at each frame. */
class Stamps {
  constructor(colours, ratio) {
    Object.assign(this, { colours, ratio, made: new Map() });
  }

  /** Stamp at a position what `draw` makes of `look`, which must fit within `reach` pixels. */
  put(pen, draw, look, reach, x, y, key = draw.name + JSON.stringify(look)) {
    let picture = this.made.get(key);
    if (!picture) {
      if (this.made.size > 5000) this.made.clear();
      this.made.set(key, (picture = this.picture(draw, look, reach)));
    }
    // On whole device pixels a stamp stays sharp, and is copied rather than resampled.
    const { ratio } = this;
    const side = picture.width / ratio;
    const left = Math.round(x * ratio) / ratio - side / 2;
    pen.drawImage(picture, left, Math.round(y * ratio) / ratio - side / 2, side, side);
  }

  picture(draw, look, reach) {
    const half = Math.ceil(reach * this.ratio);
    const canvas = new OffscreenCanvas(2 * half, 2 * half);
    const pen = canvas.getContext("2d", { willReadFrequently: true });
    pen.setTransform(this.ratio, 0, 0, this.ratio, half, half);
    pen.lineJoin = "round";
    draw(pen, this.colours, look);
    return canvas.transferToImageBitmap();
  }
}

function truckColour(colours, turn) {
  return colours.trucks[turn % colours.trucks.length];
}

function streamColour(colours, index) {
  return colours.streams[index % colours.streams.length];
}

function box(left, top, width, height, radius) {
  const path = new Path2D();
  path.roundRect(left, top, width, height, radius);
  return path;
}

function disc(x, y, radius) {
  return box(x - radius, y - radius, 2 * radius, 2 * radius, radius);
}

function paint(pen, path, fillStyle, strokeStyle, lineWidth) {
  if (fillStyle) Object.assign(pen, { fillStyle }).fill(path);
  if (strokeStyle) Object.assign(pen, { strokeStyle, lineWidth }).stroke(path);
}

/** Write centred text, with a rim of `halo` if it stands on the map itself. */
function write(pen, text, x, y, font, fillStyle, halo) {
  Object.assign(pen, { font, fillStyle, textAlign: "center", textBaseline: "middle" });
  if (halo) Object.assign(pen, { strokeStyle: halo, lineWidth: 3 }).strokeText(text, x, y);
  pen.fillText(text, x, y);
}
