// What stands on the map's edges: legend, notes, credit, scale and buttons.

const SWATCH_PX = 24;

class Overlays {
  constructor(player) {
    const { map } = player;
    this.player = player;
    this.card = corner(map, "topright", element("div", "panel card"));
    this.credit = corner(map, "bottomright", element("div", "credit"));
    this.legend = corner(map, "bottomright", element("details", "panel legend"));
    this.legend.addEventListener("click", () => (this.legendChosen = true));
    this.caption = corner(map, "bottomright", element("div", "panel caption"));
    this.notes = corner(map, "bottomleft", element("div", "notes"));
    L.control.scale({ imperial: false }).addTo(map);
    this.buttons = {
      zoomIn: button("+", () => map.zoomIn()),
      zoomOut: button("−", () => map.zoomOut()),
      fit: button(element("i", "frame"), () => player.fit()),
    };
    corner(map, "topleft", element("div", "panel buttons", ...Object.values(this.buttons)));
  }

  refresh() {
    const { map, scene, base, tiles } = this.player;
    for (const [key, button] of Object.entries(this.buttons))
      button.title = button.ariaLabel = say(key);
    if (!scene) return;
    const notes = [...scene.notes, tiles.isFaulty && say("noTiles")].filter(Boolean);
    this.notes.replaceChildren(...notes.map((note) => element("div", "", note)));
    const sources = [tiles.shown && tiles.credit, base?.credit, scene.credit, "Leaflet"];
    const credits = new Set(sources.filter(Boolean));
    this.credit.textContent = this.credit.title = [...credits].join(" · ");
    const rows = this.entries().map(([swatch, title]) =>
      Object.assign(element("div", "entry", swatch, element("span", "", title)), { title }),
    );
    this.legend.replaceChildren(
      element("summary", "", say("legend")),
      element("div", "entries", ...rows),
    );
    if (!this.legendChosen) this.legend.open = map.getSize().x > 620 && map.getSize().y > 380;
  }

  showCaption(text) {
    if (text !== this.caption.textContent) this.caption.textContent = text;
  }

  /** Show what is selected. The card is left alone while its content stays the same. */
  showCard(thing) {
    const content = element("div", "", ...(thing ? describe(this.player, thing) : []));
    if (!content.isEqualNode(this.card.firstChild)) this.card.replaceChildren(content);
    this.card.hidden = !thing;
  }

  entries() {
    const { scene, range, rounds } = this.player;
    const fills = (level) => scene.streams.slice(0, 2).map((_, stream) => level - 0.15 * stream);
    const point = (look) =>
      this.swatch(drawPoint, { size: 12, fills: fills(0.9), state: "quiet", ...look });
    const only = (stream) => scene.streams.map((_, other) => (other === stream ? 1 : null));
    const streams = scene.streams.map((name, stream) => [
      point({ fills: only(stream), size: 14 }),
      name,
    ]);
    const isCounted = scene.points.length >= CLUSTER_FROM_POINTS && !rounds && !range;
    const counter = this.swatch(drawCluster, { count: 9, radius: 8, alarms: 2, calls: 5 });
    const sites = [
      [this.swatch(drawSite, { kind: "depot" }, 0.72), say("depot")],
      [this.swatch(drawSite, { kind: "station", accepts: [0] }, 0.72), say("station")],
      ...(isCounted ? [[counter, say("cluster")]] : []),
      ...(scene.closedStreets.length ? [[this.swatch(drawNoEntry), say("closedStreet")]] : []),
    ];
    if (rounds) {
      const dot = (turns) => this.swatch(drawVisits, { size: 12, turns });
      const isLeftOut = ({ id, kind }) => kind === "point" && !rounds.sites.has(id);
      const leftOut = scene.points.some(isLeftOut) ? [[dot(null), say("noRound")]] : [];
      return [...rounds.legend.map(([turn, name]) => [dot([turn]), name]), ...leftOut, ...sites];
    }
    if (!scene.day) {
      const flagged = scene.places.some(({ flag }) => flag);
      return [
        ...streams,
        ...sites,
        ...(flagged ? [[point({ state: "flagged" }), say("flagged")]] : []),
      ];
    }
    const states = [
      [point({ fills: fills(0.4) }), say("quiet")],
      [point({ state: "calling" }), say("calling")],
      [this.swatch(drawPlannedSample, fills(0.9)), say("planned")],
      [point({ state: "pinned", truck: 0 }), say("pinned")],
      [point({ fills: fills(1.2), overflowing: true }), say("overflowing")],
    ];
    if (!scene.day.isReal) states.push([point({ state: "unserved" }), say("unserved")]);
    const has = (detail) => scene.points.some((place) => detail in place);
    const occasional = [
      has("done_min") && [point({ fills: fills(0.2), state: "done" }), say("done")],
      has("at_risk_min") && [point({ state: "atRisk" }), say("atRisk")],
      range && [this.swatch(drawDot, { size: 12, truck: 0 }), say("emptied")],
      scene.points.some(({ kind }) => kind === "pickup") && [
        point({ pickup: true }),
        say("pickup"),
      ],
      scene.day.closures.length && [
        this.swatch(drawSite, { kind: "station", closed: true }, 0.6),
        say("shut"),
      ],
    ];
    const routes = [true, false]
      .filter((own) => scene.trucks.some((truck) => truck.own === own))
      .map((own) => [
        this.swatch(drawRouteSample, { turn: 0, own }),
        say(own ? "own" : "outsourced"),
      ]);
    return [...streams, ...states, ...routes, ...sites, ...occasional.filter(Boolean)];
  }

  swatch(draw, look, scale = 1) {
    const ratio = window.devicePixelRatio;
    const side = Math.round(SWATCH_PX * ratio);
    const canvas = Object.assign(element("canvas", "swatch"), { width: side, height: side });
    const pen = canvas.getContext("2d");
    pen.setTransform(ratio * scale, 0, 0, ratio * scale, side / 2, side / 2 + ratio);
    draw(pen, this.player.colours, look);
    return canvas;
  }
}

function drawRouteSample(pen, colours, truck) {
  setRoutePen(pen, colours, truck, 2.2);
  pen.stroke(new Path2D("M-10 0H10"));
}

function drawNoEntry(pen, colours) {
  drawBadge(pen, colours, "noEntry", colours.overflowing, 0, 0, 7);
}

function drawPlannedSample(pen, colours, fills) {
  paint(pen, new Path2D("M-12 3 12-3"), null, truckColour(colours, 0), 2);
  drawPoint(pen, colours, { size: 12, fills, state: "planned", truck: 0 });
}

function corner(map, position, content) {
  L.DomEvent.disableClickPropagation(content);
  L.DomEvent.disableScrollPropagation(content);
  Object.assign(L.control({ position }), { onAdd: () => content }).addTo(map);
  return content;
}
