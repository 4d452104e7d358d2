// Reading what maps/page/columns.py packs. Positions are Web Mercator, from 0 to 1 across the world.

const ARRAY_TYPES = { float32: Float32Array, float64: Float64Array, int32: Int32Array };

function unpack(json) {
  return JSON.parse(json, (_, value) => (value?.base64 === undefined ? value : toArray(value)));
}

function toArray({ base64, type }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAY_TYPES[type](bytes.buffer);
}

/** Turn {field: column} into a list of records. A column {values, offsets} holds a run a record. */
function records(columns) {
  const list = [];
  for (const [field, column] of Object.entries(columns)) {
    (column.offsets ? runs(column) : column).forEach(
      (value, i) => ((list[i] ??= {})[field] = value),
    );
  }
  return list;
}

function runs({ values, offsets }) {
  return Array.from(offsets.subarray(1), (end, i) => values.subarray(offsets[i], end));
}

function project(lon, lat) {
  const sine = Math.sin((clamp(lat, -85, 85) * Math.PI) / 180);
  return [lon / 360 + 0.5, 0.5 - Math.atanh(sine) / (2 * Math.PI)];
}

function unproject(x, y) {
  return [(x - 0.5) * 360, (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI];
}

/** A line through positions given as lon, lat, lon, lat… */
class Line {
  constructor(degrees) {
    this.count = degrees.length / 2;
    this.xy = new Float64Array(degrees.length);
    this.along = new Float64Array(this.count);
    this.left = this.top = Infinity;
    this.right = this.bottom = -Infinity;
    for (let i = 0; i < this.count; i++) {
      const [x, y] = project(degrees[2 * i], degrees[2 * i + 1]);
      if (i) this.along[i] = this.along[i - 1] + Math.hypot(x - this.x(i - 1), y - this.y(i - 1));
      this.xy[2 * i] = x;
      this.xy[2 * i + 1] = y;
      this.left = Math.min(this.left, x);
      this.right = Math.max(this.right, x);
      this.top = Math.min(this.top, y);
      this.bottom = Math.max(this.bottom, y);
    }
    this.length = this.along[this.count - 1];
  }

  x(i) {
    return this.xy[2 * i];
  }

  y(i) {
    return this.xy[2 * i + 1];
  }

  /** Return the position at a share of the length, the vertex after it, and the way it heads. */
  at(share) {
    const distance = share * this.length;
    const next = clamp(countUpTo(this.along, distance), 1, this.count - 1);
    const before = next - 1;
    const part = (distance - this.along[before]) / (this.along[next] - this.along[before] || 1);
    const dx = this.x(next) - this.x(before);
    const dy = this.y(next) - this.y(before);
    return { x: this.x(before) + part * dx, y: this.y(before) + part * dy, next, dx, dy };
  }
}

/** Count the entries of a sorted list, or their `field`s, that are at most `limit`. */
function countUpTo(list, limit, field) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((field ? list[middle][field] : list[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
