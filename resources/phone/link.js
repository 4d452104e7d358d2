// The book of a page that a link has opened. It keeps in step with the server.
//
// A change goes into the outbox, which is stored on the phone, and leaves it only when the server
// has acknowledged it. The page shows the server's marks with the outbox laid over them. Times are
// the server's: the phone's clock only measures how long ago it last heard from there.

function openBook(first, onNews) {
  const POLL_MS = 5000;
  const PATIENCE_MS = 30000;
  const MOST_CHANGES = 50;
  const ENDED = 410;

  // It is stored by shift, so a new link sends what a revoked one could not.
  const store = kept(STATE_PREFIX + first.route.key, {
    heardAt: 0,
    offsetS: 0, // from the phone's clock to the server's
    marks: {}, // the server's, by a stop's key
    own: {}, // fills that are not marked yet, and the marks of breaks and departures
    outbox: [],
    refused: [],
    seen: null, // the stops that the crew knows to be its own
    added: [],
  });
  const routes = kept(ROUTE_PREFIX + first.route.key, { route: null });
  let version = "";
  let timer = null;
  let isSyncing = false;

  const phoneNow = () => Date.now() / 1000;

  // Marks

  function markOf(stop) {
    const { marks, own, outbox } = store.value;
    const unsent = outbox.findLast((change) => change.stop.key === stop.key);
    const unmarked = own[stop.key] ?? {};
    if (!unsent) return marks[stop.key] ?? unmarked;
    return unsent.kind === "undo" ? unmarked : unsent.mark;
  }

  function nextTime(saved, stop) {
    const now = Math.floor(Math.max(saved.heardAt, phoneNow() + saved.offsetS));
    // Marked again within the second, a stop would get the very entry that was just withdrawn.
    const undoneAt = saved.own[stop.key]?.undoneAt ?? 0;
    return Math.max(now, stop.after + 1, undoneAt + 1);
  }

  /** Count the visits like a stop that show as done, by which the server knows a repeat. */
  function doneVisits(stop) {
    const streams = stop.streams.map(([id]) => id);
    const sharesStream = (other) => !streams.length || other.streams.some(([id]) => streams.includes(id));
    const done = markedStops(book).filter(([, mark]) => mark.status === "emptied");
    return done.filter(([other]) => other.place === stop.place && sharesStream(other)).length;
  }

  function mark(stop, status, reason) {
    const known = doneVisits(stop);
    store.change((saved) => {
      const made = { status, reason, at: nextTime(saved, stop), fills: markOf(stop).fills };
      if (stop.place) post(saved, "mark", stop, made, known);
      else saved.own[stop.key] = made;
    });
    sync();
  }

  function undo(stop) {
    const made = markOf(stop);
    store.change((saved) => {
      saved.own[stop.key] = { fills: made.fills, undoneAt: made.at };
      if (stop.place) post(saved, "undo", stop, made);
    });
    sync();
  }

  function post(saved, kind, { key, place, streams }, mark, known) {
    const id = `${Date.now()} ${Math.random()}`;
    saved.outbox.push({ id, kind, stop: { key, place, streams }, mark, known });
  }

  /** Return every mark for the CSV file: also those that were refused, or whose stop is gone. */
  function marked() {
    const { outbox, refused } = store.value;
    const shown = new Set(book.route.stops.map((stop) => stop.key));
    const latest = new Map(outbox.map((change) => [change.stop.key, change]));
    const astray = [...latest.values()].filter(({ kind, stop }) => kind === "mark" && !shown.has(stop.key));
    return [...markedStops(book), ...[...astray, ...refused].map(({ stop, mark }) => [stop, mark])];
  }

  // The server

  function asSent({ kind, stop, mark, known }) {
    const { at, status, fills, reason } = mark;
    if (kind === "undo") return { kind, place: stop.place, at };
    const shares = stop.streams.map(([id]) => [id, fills?.[id] === undefined ? null : fills[id] / 100]);
    const said = status === "emptied" ? "done" : status;
    return { kind, place: stop.place, at, status: said, fills: Object.fromEntries(shares), reason, known };
  }

  async function ask(changes) {
    const patience = new AbortController();
    const waiting = setTimeout(() => patience.abort(), PATIENCE_MS);
    try {
      const body = JSON.stringify({ have: version, changes: changes.map(asSent) });
      const headers = { "Content-Type": "application/json" };
      const answer = await fetch("sync", { method: "POST", headers, body, signal: patience.signal });
      if (answer.status === ENDED) return ENDED;
      const news = answer.ok ? await answer.json() : null;
      return news?.version ? news : null; // a hotspot's own page is no answer
    } catch {
      return null;
    } finally {
      clearTimeout(waiting);
    }
  }

  async function sync() {
    if (isSyncing || book.contact === "ended") return;
    clearTimeout(timer);
    isSyncing = true;
    const changes = store.value.outbox.slice(0, MOST_CHANGES);
    const news = await ask(changes);
    isSyncing = false;
    if (news === ENDED) return end();
    if (news) hear(news, changes);
    book.contact = news ? "heard" : "silent";
    const isStuck = !news || news.results.includes("early");
    timer = setTimeout(sync, store.value.outbox.length && !isStuck ? 0 : POLL_MS);
    onNews(Boolean(news?.route || news?.marks || news?.results.length));
  }

  function hear(news, changes) {
    version = news.version;
    book.ground = news.ground ?? book.ground;
    book.route = news.route ?? book.route;
    store.change((saved) => {
      news.results.forEach((result, i) => settle(saved, changes[i], result));
      const offsetS = news.now - phoneNow();
      if (news.results.includes("early")) setBack(saved, news.now, offsetS - saved.offsetS);
      Object.assign(saved, { heardAt: news.now, offsetS, marks: news.marks ?? saved.marks });
    });
    if (news.route) routes.change((saved) => (saved.route = news.route));
    if (!book.change()) acknowledge();
  }

  function settle(saved, change, result) {
    if (result === "early" || !saved.outbox.some(({ id }) => id === change.id)) return;
    saved.outbox = saved.outbox.filter(({ id }) => id !== change.id);
    if (result === "refused") saved.refused.push(change);
  }

  /** Mend the times that lie in the future, since the phone's clock has jumped ahead. */
  function setBack(saved, now, jumpS) {
    const marks = saved.outbox.map((change) => change.mark);
    const times = new Set(marks.map((mark) => mark.at));
    const latestFirst = [...times].filter((at) => at > now).sort((a, b) => b - a);
    const mended = new Map();
    let latest = Math.floor(now);
    for (const at of latestFirst) {
      const shifted = Math.ceil(Math.max(saved.heardAt, at + jumpS));
      mended.set(at, Math.min(latest, shifted));
      latest = mended.get(at) - 1;
    }
    for (const each of marks) each.at = mended.get(each.at) ?? each.at;
    for (const each of Object.values(saved.own)) {
      if (each.at > now) each.at = Math.min(now, each.at + jumpS);
      if (each.undoneAt > now) each.undoneAt = Math.floor(now);
    }
  }

  /** Take the shift off the phone, unless it has marks that the office lacks. */
  function end() {
    book.contact = "ended";
    if (!store.value.outbox.length && !store.value.refused.length) {
      forgetShift(first.route.key);
      forgetPage();
    }
    onNews(true);
  }

  // A changed route

  function change() {
    const { seen } = store.value;
    return seen ? routeChange(book, seen) : null;
  }

  function acknowledge() {
    const added = change()?.added.map((stop) => stop.key) ?? [];
    const seen = asSeen(book);
    store.change((saved) => {
      if (saved.seen?.length) saved.added.push(...added);
      saved.seen = seen;
    });
  }

  // Opening

  const book = {
    route: first.route,
    ground: first.ground,
    contact: "heard",
    isKept: () => store.isKept,
    markOf,
    marked,
    setFills: (stop, fills) => store.change(({ own }) => (own[stop.key] = { ...own[stop.key], fills })),
    mark,
    undo,
    change,
    acknowledge,
    isNew: (stop) => store.value.added.includes(stop.key),
    unsent: () => store.value.outbox.length,
    refused: () => store.value.refused.length,
    heardAt: () => localTime(store.value.heardAt, book.route.utc_offset_s).slice(11, 16),
  };

  forgetOldShifts(first.now);
  const isFresh = first.now > store.value.heardAt; // or else it is the phone's copy of the page
  if (isFresh) {
    hear(first, []);
    keepPage().catch(() => {});
  } else {
    book.route = routes.value.route ?? first.route;
  }
  addEventListener("online", sync);
  document.addEventListener("visibilitychange", sync);
  setTimeout(sync);
  return book;
}
