// A shift on a driver's phone. Names and notes reach the page only as text nodes.
(() => {
  "use strict";
  const FILLS = [0, 25, 50, 75, 100, 125];
  const PIN_GAP_PX = 36;
  const SYMBOLS = { start: "⌂", end: "⌂", unload: "▼", emptied: "✓", blocked: "✕" };
  const $ = (id) => document.getElementById(id);
  const shift = JSON.parse($("shift").textContent);
  const { stops, words } = shift;
  $("plain").remove();
  $("app").hidden = false;

  // By a stop's index: {status, time, fills}, with the fills by stream.
  let marks = {};
  let current = 0;

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  function isolated(text) {
    return element("bdi", "", text);
  }

  // Marks

  function restore() {
    try {
      marks = JSON.parse(localStorage.getItem(shift.key)) ?? {};
    } catch {
      marks = {};
    }
    store();
  }

  function store() {
    try {
      localStorage.setItem(shift.key, JSON.stringify(marks));
    } catch {
      $("warning").hidden = false;
    }
  }

  function change(fields) {
    marks[current] = { ...marks[current], ...fields };
    store();
  }

  function localTime() {
    const now = new Date();
    const shifted = new Date(now - now.getTimezoneOffset() * 60000);
    return shifted.toISOString().slice(0, 19).replace("T", " ");
  }

  const statusOf = (index) => marks[index]?.status;

  /** Return the first open stop from `from` on, or else an earlier collection, or -1. */
  function nextOpen(from) {
    const ahead = stops.findIndex((_, i) => i >= from && !statusOf(i));
    return ahead >= 0 ? ahead : stops.findIndex((stop, i) => stop.number && !statusOf(i));
  }

  /** Return the stop after the one that was marked last. */
  function upNext() {
    const marked = Object.keys(marks).filter(statusOf).map(Number);
    const latest = marked.sort((a, b) => marks[a].time.localeCompare(marks[b].time)).pop();
    return nextOpen(latest ?? 0);
  }

  function mark(status) {
    change({ status, time: localTime() });
    show(nextOpen(current));
  }

  function csvCell(value) {
    const text = String(value).replace(/^(?=\s*[=+\-@])/, "'"); // or a spreadsheet would run it
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function csvRows() {
    return stops.flatMap((stop, i) => {
      const { status, time, fills } = marks[i] ?? {};
      if (!status || !stop.bin) return [];
      return stop.streams.map(([id], n) => [stop.bin, id, time, status, fills?.[n] ?? "", shift.truck]);
    });
  }

  function save() {
    const rows = [["bin", "stream", "time", "status", "fill_percent", "truck"], ...csvRows()];
    const text = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
    const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: shift.file }).click();
  }

  // The map

  const map = L.map("map", { preferCanvas: true, zoomControl: false, zoomSnap: 0.25, maxZoom: 20 });
  const leg = L.polyline([], { color: "#d66004", weight: 6, interactive: false });
  const origin = L.circleMarker([0, 0], { color: "#d66004", fillColor: "#fff", fillOpacity: 1, radius: 6 });
  const [names, pins] = [L.layerGroup(), L.layerGroup()];

  function drawGround() {
    const style = { interactive: false };
    map.fitBounds(stops.map((stop) => stop.at), { animate: false });
    map.attributionControl.setPrefix(false).addAttribution(isolated(shift.credit).innerHTML);
    L.polygon(shift.ground.water, { ...style, stroke: false, color: "#d2e3ee", fillOpacity: 1 }).addTo(map);
    shift.ground.streets.forEach((lines, rank) =>
      L.polyline(lines, { ...style, color: "#d0cbbd", weight: 7 - 1.5 * rank }).addTo(map),
    );
    L.polyline(stops.map((stop) => stop.line), { ...style, color: "#6aaed6", weight: 2.5 }).addTo(map);
    for (const layer of [leg, origin, names, pins]) layer.addTo(map);
    map.on("moveend", drawNames).on("moveend", drawPins);
  }

  function drawNames() {
    const bounds = map.getBounds();
    const metresAPixel = map.distance(bounds.getNorthWest(), bounds.getNorthEast()) / map.getSize().x;
    const drawn = new Map();
    names.clearLayers();
    for (const [name, lon, lat, angle, metres] of shift.ground.names) {
      const [at, width] = [map.latLngToContainerPoint([lat, lon]), 6 * name.length];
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
    const [bounds, taken] = [map.getBounds(), []];
    const due = (i) => (i === current ? -1 : ((i - current + stops.length) % stops.length) + (statusOf(i) ? 1e6 : 0));
    pins.clearLayers();
    for (const i of [...stops.keys()].sort((a, b) => due(a) - due(b))) {
      const { at, number, kind } = stops[i];
      if (!bounds.contains(at) || !(number || SYMBOLS[kind] || i === current)) continue;
      const point = map.latLngToContainerPoint(at);
      if (taken.every((other) => other.distanceTo(point) > PIN_GAP_PX)) {
        const icon = L.divIcon({ html: badge(i), className: "", iconSize: [28, 28] });
        L.marker(at, { icon }).on("click", () => show(i)).addTo(pins);
        taken.push(point);
      } else {
        const color = statusOf(i) ? "#66727f" : "#0472b2";
        L.circleMarker(at, { color, radius: 2, fillOpacity: 1, interactive: false }).addTo(pins);
      }
    }
  }

  function drawLeg() {
    const { line, at, kind } = stops[current];
    const inView = kind === "start" ? stops.map((stop) => stop.at) : [...line, at];
    leg.setLatLngs(line);
    origin.setLatLng(line[0]);
    map.invalidateSize().fitBounds(inView, { padding: [30, 30], maxZoom: 17.5, animate: false });
    drawPins();
  }

  // The card and the list

  function badge(index) {
    const [stop, status] = [stops[index], statusOf(index)];
    const text = `${SYMBOLS[status] ?? ""}${stop.number ?? (status ? "" : (SYMBOLS[stop.kind] ?? "‖"))}`;
    const made = element("span", `badge ${status ?? (stop.number ? "" : "task")}`, text);
    made.classList.toggle("current", index === current);
    return made;
  }

  function place(index, tag) {
    const stop = stops[index];
    const details = stop.details.map(isolated);
    const about = element("div", "", element("h2", "", isolated(stop.heading)), element("p", "", ...details));
    if (stop.notes) about.append(element("p", "notes", isolated(stop.notes)));
    return element(tag, "place", badge(index), about, element("time", "", stop.time));
  }

  function fillChoice([, name], stream) {
    const buttons = FILLS.map((fill) => {
      const button = element("button", "", fill > 100 ? words.over : `${fill}%`);
      const isChosen = marks[current]?.fills?.[stream] === fill;
      button.setAttribute("aria-pressed", isChosen);
      button.onclick = () => {
        change({ fills: { ...marks[current]?.fills, [stream]: isChosen ? undefined : fill } });
        drawFills();
      };
      return button;
    });
    const question = element("p", "small", isolated(name), ` · ${words.full}`);
    return element("div", "", question, element("div", "fill", ...buttons));
  }

  function drawFills() {
    $("fills").replaceChildren(...(stops[current].bin ? stops[current].streams.map(fillChoice) : []));
  }

  function drawCard() {
    const [stop, status] = [stops[current], statusOf(current)];
    const isApple = /iPhone|iPad|Macintosh/.test(navigator.userAgent);
    $("place").replaceChildren(place(current, "div"));
    $("way").replaceChildren(...stop.way.map((phrase) => element("li", "", phrase)));
    $("about").scrollTop = 0;
    $("navigate").href = stop.links[isApple ? "apple" : "other"];
    $("undo").hidden = !status;
    $("done").hidden = Boolean(status);
    $("blocked").hidden = Boolean(status) || !stop.number;
    drawFills();
  }

  function drawList() {
    const rows = stops.map((_, i) => Object.assign(place(i, "button"), { onclick: () => show(i) }));
    $("list").replaceChildren(...rows);
    $("finished").hidden = upNext() >= 0;
    ($("finished").hidden ? rows[current] : $("finished")).scrollIntoView({ block: "center" });
  }

  /** Show a stop, or the list for -1. */
  function show(index) {
    const isList = index < 0;
    const collections = stops.flatMap((stop, i) => (stop.number ? [statusOf(i)] : []));
    const done = collections.filter(Boolean).length;
    $("remarks").hidden = !shift.remarks.length || !(isList || index === 0);
    $("count").textContent = words.count.replace("{done}", done).replace("{all}", collections.length);
    $("save").disabled = !csvRows().length;
    [$("stop-view").hidden, $("list-view").hidden] = [isList, !isList];
    $("next").setAttribute("aria-current", !isList);
    $("all").setAttribute("aria-current", isList);
    if (isList) return drawList();
    current = index;
    drawCard();
    drawLeg();
  }

  for (const each of document.querySelectorAll("[data-word]")) each.textContent = words[each.dataset.word];
  $("title").textContent = shift.title;
  $("when").textContent = shift.when;
  $("remarks").textContent = shift.remarks.join(" ");
  $("small-print").textContent = [...shift.notes, shift.credit].filter(Boolean).join(" · ");
  $("done").onclick = () => mark("emptied");
  $("blocked").onclick = () => mark("blocked");
  $("undo").onclick = () => {
    change({ status: undefined });
    show(current);
  };
  $("next").onclick = () => show(upNext());
  $("all").onclick = () => show(-1);
  $("save").onclick = save;
  $("clear").onclick = () => {
    if (!confirm(words.sure)) return;
    marks = {};
    store();
    show(0);
  };
  restore();
  drawGround();
  show(upNext());
})();
