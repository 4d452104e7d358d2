// The map of a shift: its streets, its stops, and the drive to the one on show.

/** `pinOf` gives a stop's badge, by its index. A tap on that calls `choose`. */
function shiftMap(book, pinOf, choose) {
  const PIN_GAP_PX = 36;
  const LETTER_PX = 6;
  const PINNED = ["start", "collect", "unload", "end"];
  const style = { interactive: false };
  const map = L.map("map", { preferCanvas: true, zoomControl: false, zoomSnap: 0.25, maxZoom: 20 });
  const tour = L.polyline([], { ...style, color: "#6aaed6", weight: 2.5 });
  const leg = L.polyline([], { ...style, color: "#d66004", weight: 6 });
  const origin = L.circleMarker([0, 0], { color: "#d66004", fillColor: "#fff", fillOpacity: 1, radius: 6 });
  const streets = L.layerGroup();
  const names = L.layerGroup();
  const pins = L.layerGroup();
  let ground = null;
  let current = 0;

  function drawGround() {
    ground = book.ground;
    streets.clearLayers();
    L.polygon(ground.water, { ...style, stroke: false, color: "#d2e3ee", fillOpacity: 1 }).addTo(streets);
    ground.streets.forEach((lines, rank) =>
      L.polyline(lines, { ...style, color: "#d0cbbd", weight: 7 - 1.5 * rank }).addTo(streets),
    );
    for (const layer of [tour, leg, origin]) layer.bringToFront();
  }

  function drawNames() {
    const bounds = map.getBounds();
    const metresAPixel = map.distance(bounds.getNorthWest(), bounds.getNorthEast()) / map.getSize().x;
    const drawn = new Map();
    names.clearLayers();
    for (const [name, lon, lat, angle, metres] of ground.names) {
      const at = map.latLngToContainerPoint([lat, lon]);
      const width = LETTER_PX * name.length;
      const isFree = ([point, room]) => point.distanceTo(at) > (room + width) / 3;
      if (drawn.has(name) || !bounds.contains([lat, lon]) || metres / metresAPixel < 0.7 * width) continue;
      if (![...drawn.values()].every(isFree)) continue;
      drawn.set(name, [at, width]);
      const html = element("span", "", isolated(name));
      html.style.transform = `translate(-50%, -50%) rotate(${-angle}deg) translateY(-10px)`;
      const icon = L.divIcon({ html, className: "street", iconSize: [0, 0] });
      L.marker([lat, lon], { icon, interactive: false, keyboard: false, pane: "shadowPane" }).addTo(names);
    }
  }

  /** Number the stops that are due soonest. One that would cover another is a dot. */
  function drawPins() {
    const { stops } = book.route;
    const bounds = map.getBounds();
    const taken = [];
    const isMarked = stops.map((stop) => Boolean(book.markOf(stop).status));
    const later = [...stops.keys()].slice(1).map((step) => (current + step) % stops.length);
    const open = later.filter((i) => !isMarked[i]);
    const marked = later.filter((i) => isMarked[i]);
    pins.clearLayers();
    if (!stops[current]) return;
    for (const i of [current, ...open, ...marked]) {
      const { at, kind } = stops[i];
      if (!bounds.contains(at) || !(PINNED.includes(kind) || i === current)) continue;
      const point = map.latLngToContainerPoint(at);
      if (taken.every((other) => other.distanceTo(point) > PIN_GAP_PX)) {
        const icon = L.divIcon({ html: pinOf(i), className: "", iconSize: [28, 28] });
        L.marker(at, { icon }).on("click", () => choose(i)).addTo(pins);
        taken.push(point);
      } else {
        const color = isMarked[i] ? "#66727f" : "#0472b2";
        L.circleMarker(at, { color, radius: 2, fillOpacity: 1, interactive: false }).addTo(pins);
      }
    }
  }

  /** Draw the drive to a stop. Unless `moves`, the map stays where the driver has put it. */
  function draw(index, moves) {
    const { stops } = book.route;
    const { line, at, kind } = stops[index];
    const inView = kind === "start" ? stops.map((stop) => stop.at) : [...line, at];
    current = index;
    if (ground !== book.ground) drawGround();
    tour.setLatLngs(stops.map((stop) => stop.line));
    leg.setLatLngs(line);
    origin.setLatLng(line[0]);
    map.invalidateSize();
    if (moves) map.fitBounds(inView, { padding: [30, 30], maxZoom: 17.5, animate: false });
    drawPins();
  }

  map.setView(book.route.home, 14);
  map.attributionControl.setPrefix(false).addAttribution(isolated(book.route.credit).innerHTML);
  for (const layer of [streets, tour, leg, origin, names, pins]) layer.addTo(map);
  drawGround();
  map.on("moveend", drawNames).on("moveend", drawPins);
  return { draw };
}
