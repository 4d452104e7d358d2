// The player: a scene at a minute, drawn on three sheets. The window and the export both drive it.

// A heavy sheet rests between drawings, so that trucks and panning stay smooth on a large city.
const LEAST_REST_MS = 30;
const REST_MS_PER_POINT = 1 / 14;
const REST_MS_PER_VERTEX = 1 / 400;

class Player {
  /** `listeners` may have: selected, clicked, menu, moved, dropped, lassoed, tiles and frame. */
  constructor(map, listeners) {
    Object.assign(this, { map, listeners, scene: null, base: null, selected: null, frames: 0 });
    Object.assign(this, { minute: 0, running: [], points: [], placeMarks: [], truckMarks: [] });
    this.clock = { minute: 0, speed: 0, since_ms: 0 };
    this.clusterMarks = [];
    /** What has just been decided, and the words that stand beside it. */
    this.events = [];
    this.callout = [];
    this.hiddenTrucks = new Set();
    /** Two minutes: everything driven between them is shown, in place of one moment. */
    this.range = null;
    /** The fixed rounds, shown in place of the day. */
    this.rounds = null;
    this.sheets = {
      base: new Sheet(map, "base", 150), // under the tiles, so it shows wherever they fail
      places: new Sheet(map, "places", 400),
      trucks: new Sheet(map, "trucks", 450),
    };
    this.tiles = new Tiles(this);
    this.overlays = new Overlays(this);
    this.pointer = new Pointer(this);
    map.on("zoomanim", () => (this.zooming = true));
    map.on("zoomend", () => (this.zooming = false));
    map.on("move moveend", () => this.touch());
    map.on("dragstart zoomanim keydown", () => (this.fitted = false));
    map.on("resize", () => this.resized());
    document.fonts.onloadingdone = () => this.touch();
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
  }

  setLook(look) {
    words = look.words;
    fonts = look.font ? `${JSON.stringify(look.font)}, ${SYSTEM_FONTS}` : SYSTEM_FONTS;
    this.colours = look.colours;
    this.stamps = null;
    const root = document.documentElement;
    root.classList.toggle("dark", look.dark);
    for (const [name, colour] of Object.entries(look.colours))
      root.style.setProperty(`--${name}`, colour);
    root.style.setProperty("--font", fonts);
    this.overlays.refresh();
    this.touch();
  }

  /** Show a scene. The view stays as it is unless the scene lies elsewhere. */
  show(scene, base) {
    const elsewhere = !this.scene?.bounds.intersects(scene.bounds);
    Object.assign(this, { scene, base, points: [], placeMarks: [], truckMarks: [] });
    this.overlays.refresh();
    this.select(this.wanted);
    if (elsewhere) this.fit();
    this.touch();
  }

  /** Stand at `minute`, as of `since_ms`, and run on at `speed` minutes a second to `until_min`. */
  setTime(minute, speed = 0, since_ms = Date.now(), until_min = null, hurried = false) {
    this.clock = { minute, speed, since_ms, until_min, hurried };
    this.touch("places", "trucks");
  }

  setRange(range) {
    if (range === this.range) return;
    this.range = range;
    this.overlays.refresh();
    this.touch("places");
  }

  setRounds(rounds) {
    this.rounds = rounds;
    this.overlays.refresh();
    this.touch("places", "trucks");
  }

  select(thing) {
    this.wanted = thing;
    this.selected = this.scene?.find(thing) ?? null;
    this.touch("places", "trucks");
  }

  /** Pan to what is selected, if it is out of view. */
  reveal() {
    const { selected, scene, map } = this;
    const spot = this.focus ? scene.day.truckAt(selected, this.now()) : selected;
    const position = spot && unproject(spot.x, spot.y).reverse();
    if (position && !map.getBounds().pad(-0.08).contains(position)) map.panTo(position);
  }

  fit(bounds = this.scene?.bounds) {
    if (!bounds) return;
    const { legend } = this.overlays;
    const right = legend.open ? Math.min(legend.offsetWidth, this.map.getSize().x / 4) : 0;
    const padding = { paddingTopLeft: [28, 24], paddingBottomRight: [28 + right, 24] };
    this.map.fitBounds(bounds, { ...padding, maxZoom: 17, animate: false });
    this.fitted = bounds;
  }

  resized() {
    this.overlays.refresh();
    if (this.fitted) this.fit(this.fitted);
    this.touch();
  }

  get isVisible() {
    return Boolean(this.scene) && this.map.getSize().x > 0;
  }

  /** The selected truck, whose route stands out. */
  get focus() {
    return this.selected?.kind === "truck" ? this.selected : null;
  }

  shownTrucks() {
    return this.scene.trucks.filter((truck) => !this.hiddenTrucks.has(truck));
  }

  /** Return a truck's visits within the range, or else those of its tour so far. */
  visitsOf(truck) {
    const tour_min = latest(truck.tours, this.minute)?.start_min;
    const [from_min, until_min] = this.range ?? [tour_min, this.minute];
    return truck.visits.filter(({ start_min }) => from_min <= start_min && start_min <= until_min);
  }

  tell(event, ...details) {
    this.listeners[event]?.(...details);
  }

  now() {
    const { minute, speed, since_ms, until_min } = this.clock;
    const day = this.scene?.day;
    const passed_min = (speed * (Date.now() - since_ms)) / 1000;
    const reached = Math.min(minute + passed_min, until_min ?? Infinity);
    return day ? clamp(reached, day.start_min, day.end_min) : minute;
  }

  /** Ask for the named sheets, or all, to be drawn again. */
  touch(...names) {
    for (const name of names.length ? names : Object.keys(this.sheets))
      this.sheets[name].stale = true;
    this.askForFrame();
  }

  askForFrame() {
    this.request ??= requestAnimationFrame((now_ms) => {
      this.request = null;
      if (!this.isVisible) return;
      if (!this.zooming) this.draw(now_ms);
      if (this.clock.speed || Object.values(this.sheets).some(({ stale }) => stale))
        this.askForFrame();
    });
  }

  draw(now_ms) {
    const { scene, sheets } = this;
    const view = (this.view = new View(this.map));
    const minute = this.now();
    if (minute !== this.minute) sheets.places.stale = sheets.trucks.stale = true;
    this.minute = minute;
    if (this.stamps?.ratio !== view.ratio) this.stamps = new Stamps(this.colours, view.ratio);
    const running = scene.runningAt(minute);
    const isMoment = !this.range && !this.rounds;
    this.running = running.filter(({ truck }) => isMoment && !this.hiddenTrucks.has(truck));
    this.events = isMoment && scene.day ? recentEvents(this) : [];
    this.overlays.showCaption(isMoment ? this.caption() : "");
    if (sheets.base.isDue(now_ms, this.base.vertices * REST_MS_PER_VERTEX)) {
      this.base.draw(sheets.base.begin(view, now_ms), view, this.colours, scene.places);
    }
    if (
      sheets.places.isDue(now_ms, Math.max(LEAST_REST_MS, scene.points.length * REST_MS_PER_POINT))
    ) {
      this.points = scene.pointsAt(minute, running);
      this.drawPlaces(sheets.places.begin(view, now_ms));
      this.overlays.showCard(this.selected);
      this.pointer.hover();
      sheets.trucks.stale = true;
    }
    if (sheets.trucks.stale) {
      this.drawMovers(sheets.trucks.begin(view, now_ms));
      this.frames++;
    }
    if (!sheets.places.stale) this.tell("frame");
  }

  /** Return the minute whose routes are shown ahead of time, while the day waits to be played. */
  get preview_min() {
    const day = this.scene.day;
    if (!day || day.isReal || this.clock.speed || this.minute > day.start_min) return null;
    const first_min = day.firstDeparture_min;
    return first_min > day.start_min && first_min < Infinity ? first_min : null;
  }

  /** Return the trucks whose routes show before they set off. A real day's do, while it stands. */
  get coming() {
    const day = this.scene?.day;
    if (this.range || this.clock.speed || !day) return [];
    if (day.isReal) return day.waiting(this.minute);
    return this.preview_min === null ? [] : day.running(this.preview_min);
  }

  /** Say why the map does not show trucks at their usual pace, if it does not. */
  caption() {
    if (this.clock.hurried) return say("hurrying");
    const first_min = this.preview_min;
    return first_min === null ? "" : say("preview", { time: moment(this, first_min) });
  }

  drawPlaces(pen) {
    this.clusterMarks = [];
    drawClosedStreets(pen, this);
    if (this.rounds) {
      this.placeMarks = [...this.rounds.draw(pen, this), ...drawSites(pen, this)];
      return;
    }
    if (this.range) drawWholeRoutes(pen, this, this.range);
    else if (!this.scene.day) drawSnaps(pen, this);
    else if (this.preview_min === null) drawRoutes(pen, this, this.running);
    drawComingRoutes(pen, this, this.coming);
    if (this.events.length) drawEventRoute(pen, this, this.events.at(-1));
    this.placeMarks = [...drawPoints(pen, this, this.points), ...drawSites(pen, this)];
    if (this.range && !this.focus) drawRouteNames(pen, this);
    if (this.focus) {
      const isFocus = ({ truck }) => truck === this.focus;
      const next = this.coming.find(isFocus);
      const state = next ?? this.running.find(isFocus);
      const done = next ? [] : this.visitsOf(this.focus).map(({ place }) => place);
      drawStopNumbers(pen, this, state ? [...done, state.boundFor, ...state.stops] : done);
    }
  }

  drawMovers(pen) {
    const { colours, selected, view } = this;
    this.truckMarks = drawTrucks(pen, this, this.running);
    this.callout = drawEventMarks(pen, this, this.events);
    const mark = this.truckMarks.find(({ thing }) => thing === selected);
    if (mark) drawRing(pen, colours, mark);
    if (selected && !this.focus)
      drawRing(pen, colours, { x: view.x(selected.x), y: view.y(selected.y), radius: 11 });
    if (this.pointer.lasso) drawLasso(pen, colours, this.pointer.lasso);
    if (this.pointer.drag) drawDrag(pen, colours, this.pointer.drag);
  }

  /** Report what is on screen. A paused player first draws whatever it still owes. */
  inspect() {
    if (this.isVisible && !this.clock.speed) {
      for (const sheet of Object.values(this.sheets)) sheet.drawn_ms = -Infinity;
      this.draw(performance.now());
    }
    const byId = (list, entry) => Object.fromEntries(list.map(entry));
    const marks = [...this.placeMarks, ...this.truckMarks];
    return {
      minute: this.minute,
      trucks: byId(this.running, ({ truck, x, y }) => [truck.id, unproject(x, y)]),
      loads_kg: byId(this.running, ({ truck, load_kg }) => [truck.id, [...load_kg]]),
      coming: this.coming.map(({ truck }) => truck.id),
      states: byId(this.points, ({ place, state }) => [place.id, state]),
      levels_kg: byId(this.points, ({ place, levels_kg }) => [place.id, [...(levels_kg ?? [])]]),
      pixels: byId(marks, ({ thing, x, y }) => [thing.id, [x, y]]),
      colours: byId([...(this.rounds?.sites ?? [])], ([id, { turns }]) => [id, turns]),
      chosen: [...(this.rounds?.chosen ?? [])],
      clusters: this.clusterMarks,
      callout: this.callout,
      selected: this.selected?.id ?? null,
      text: document.body.innerText,
      frames: this.frames,
    };
  }
}
