// The player inside the application's window. gui/map/web.py is the other end of the bridge.

function startInWindow(map) {
  new QWebChannel(qt.webChannelTransport, ({ objects: { bridge } }) => {
    const report = (event, ...details) => bridge.report(JSON.stringify([event, ...details]));
    const named = (thing) => (thing ? [thing.kind, thing.id] : null);
    let arriving = false;
    const player = new Player(map, {
      selected: (thing) => report("selected", named(thing)),
      clicked: ({ lng, lat }) => report("clicked", lng, lat),
      menu: (thing, { lng, lat }, { x, y }) => report("menu", named(thing), lng, lat, x, y),
      moved: (thing, { lng, lat }) => report("moved", named(thing), lng, lat),
      dropped: (point, truck, before) => report("dropped", point.id, truck.id, before?.id ?? null),
      lassoed: (ids, adds) => report("lassoed", ids, adds),
      tiles: (shown) => report("tiles", shown),
      frame() {
        if (arriving) report("drawn");
        arriving = false;
      },
    });
    const reportCentre = () => report("panned", map.getCenter().wrap().lng, map.getCenter().lat);
    const commands = {
      look: (look) => player.setLook(look),
      async scene(sceneUrl, baseUrl) {
        const base = baseUrl ? new Base(unpack(await readFile(baseUrl))) : player.base;
        player.show(new Scene(unpack(await readFile(sceneUrl))), base);
        arriving = true;
        report("loaded");
      },
      time: (...clock) => player.setTime(...clock),
      select: (thing) => player.select(thing && { kind: thing[0], id: thing[1] }),
      rounds: (rounds) => player.setRounds(rounds && new Rounds(rounds)),
      reveal: () => player.reveal(),
      fit: () => player.fit(),
      tiles(source) {
        player.tiles.use(source);
        reportCentre();
      },
      slideTiles: (offset) => player.tiles.slide(offset),
      drags: (drags) => (player.pointer.drags = drags),
      picking(picking) {
        player.pointer.picking = picking;
        player.pointer.hover();
      },
      covered: (px) => (player.overlays.card.style.top = `${px}px`),
      inspect: () => report("inspected", player.inspect()),
    };
    // One after another, so that `fit` or `reveal` acts on the scene that was sent before it.
    let queue = Promise.resolve();
    bridge.command.connect((json) => {
      const [name, ...details] = JSON.parse(json);
      queue = queue
        .then(() => commands[name](...details))
        .catch((error) => report("failed", String(error)));
    });
    window.addEventListener("error", ({ message }) => report("failed", message));
    map.on("moveend", reportCentre);
    window.wastehawk = player;
    report("ready");
  });
}

function readFile(url) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(); // fetch refuses file URLs
    request.onload = () => resolve(request.responseText);
    request.onerror = () => reject(new Error(`cannot read ${url}`));
    request.open("GET", url);
    request.send();
  });
}
