// A canvas that covers the map. It moves and scales with the map until it is drawn again.

class Sheet {
  constructor(map, name, zIndex) {
    this.map = map;
    const pane = map.createPane(name);
    Object.assign(pane.style, { zIndex, pointerEvents: "none" });
    this.canvas = L.DomUtil.create("canvas", "leaflet-zoom-animated", pane);
    this.pen = this.canvas.getContext("2d");
    this.stale = true;
    this.drawn_ms = -Infinity;
    map.on("zoomanim", ({ center, zoom }) => this.follow(center, zoom));
    map.on("zoom viewreset", () => this.follow(map.getCenter(), map.getZoom()));
  }

  /** Tell whether it needs drawing, and has rested long enough since the last time. */
  isDue(now_ms, rest_ms) {
    return this.stale && now_ms - this.drawn_ms >= rest_ms;
  }

  /** Lay it over what is in view now, and return a blank canvas that measures in CSS pixels. */
  begin(view, now_ms) {
    const { canvas, pen } = this;
    const [width, height] = [view.width, view.height].map((side) => Math.ceil(side * view.ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.style.width = `${width / view.ratio}px`;
    canvas.style.height = `${height / view.ratio}px`;
    L.DomUtil.setPosition(canvas, this.map.containerPointToLayerPoint([0, 0]));
    pen.reset();
    pen.scale(view.ratio, view.ratio);
    pen.lineJoin = "round";
    Object.assign(this, { view, stale: false, drawn_ms: now_ms });
    return pen;
  }

  follow(centre, zoom) {
    const { map, view } = this;
    if (!view) return;
    const scale = map.getZoomScale(zoom, view.zoom);
    const corner = L.point(view.left, view.top).multiplyBy(scale);
    const origin = map.project(centre, zoom).subtract(map.getSize().divideBy(2)).round();
    const offset = corner.subtract(origin).add(map.containerPointToLayerPoint([0, 0]));
    L.DomUtil.setTransform(this.canvas, offset, scale);
  }
}

/** What is in view: turns Mercator positions into pixels of the map's container. */
class View {
  constructor(map) {
    const { min } = map.getPixelBounds();
    const size = map.getSize();
    Object.assign(this, { left: min.x, top: min.y, width: size.x, height: size.y });
    this.zoom = map.getZoom();
    this.scale = 256 * 2 ** this.zoom;
    this.ratio = window.devicePixelRatio;
  }

  x(x) {
    return x * this.scale - this.left;
  }

  y(y) {
    return y * this.scale - this.top;
  }

  shows(x, y, margin) {
    return x > -margin && x < this.width + margin && y > -margin && y < this.height + margin;
  }

  touches({ left, top, right, bottom }) {
    const across = this.x(right) > -9 && this.x(left) < this.width + 9;
    return across && this.y(bottom) > -9 && this.y(top) < this.height + 9;
  }

  /** Stroke the lines in view one by one: a single path that crosses itself is far slower. */
  stroke(pen, lines) {
    for (const line of lines) {
      if (!this.touches(line)) continue;
      pen.beginPath();
      this.trace(pen, line);
      pen.stroke();
    }
  }

  /** Add a line to the path from one vertex to another, without what is finer than a pixel. */
  trace(pen, line, first = 0, last = line.count - 1) {
    const step = last < first ? -1 : 1;
    let [penX, penY] = [this.x(line.x(first)), this.y(line.y(first))];
    pen.moveTo(penX, penY);
    for (let i = first; i !== last;) {
      i += step;
      const x = this.x(line.x(i));
      const y = this.y(line.y(i));
      if (i === last || Math.abs(x - penX) + Math.abs(y - penY) > 1.5) {
        pen.lineTo((penX = x), (penY = y));
      }
    }
  }
}
