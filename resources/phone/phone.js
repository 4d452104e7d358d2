// A shift on a driver's phone: the next stop's card, the list of all, and news of the link.
(() => {
  "use strict";
  const FILLS = [0, 25, 50, 75, 100, 125];
  const BUZZ_MS = [200, 100, 200];
  const SYMBOLS = { start: "⌂", end: "⌂", unload: "▼", emptied: "✓", blocked: "✕" };
  $("plain").remove();
  $("app").hidden = false;

  const book = openBook(JSON.parse($("shift").textContent), hear);
  const isLinked = Boolean(book.contact);
  const map = shiftMap(book, badge, show);
  let stops = book.route.stops;
  let current = 0;

  // Marks

  const statusOf = (index) => book.markOf(stops[index]).status;

  /** Return the first open stop from `from` on, or else an earlier collection, or -1. */
  function nextOpen(from) {
    const ahead = stops.findIndex((_, i) => i >= from && !statusOf(i));
    return ahead >= 0 ? ahead : stops.findIndex((stop, i) => stop.number && !statusOf(i));
  }

  /** Return the stop after the one that was marked last. */
  function upNext() {
    const timeOf = (index) => book.markOf(stops[index]).at;
    const latest = [...stops.keys()].filter(statusOf).sort((a, b) => timeOf(a) - timeOf(b)).pop();
    return nextOpen(latest ?? 0);
  }

  function mark(status, reason) {
    book.mark(stops[current], status, reason);
    show(nextOpen(current));
  }

  function askWhy() {
    const choice = (reason) =>
      Object.assign(element("button", "", reason), { type: "button", onclick: () => mark("blocked", reason) });
    $("reasons").replaceChildren(...words.reasons[stops[current].kind].map(choice));
    $("other").value = "";
    $("why").hidden = false;
  }

  // The card and the list

  function badge(index) {
    const { number, kind } = stops[index];
    const status = statusOf(index);
    let made;
    if (status) made = element("span", `badge ${status}`, `${SYMBOLS[status]}${number ?? ""}`);
    else if (number) made = element("span", "badge", `${number}`);
    else made = element("span", "badge task", SYMBOLS[kind] ?? "‖");
    made.classList.toggle("current", index === current);
    return made;
  }

  function place(index, tag) {
    const stop = stops[index];
    const { status, reason } = book.markOf(stop);
    const heading = element("h2", "", isolated(stop.heading));
    if (!status && book.isNew?.(stop)) heading.prepend(element("span", "new", words.added));
    const about = element("div", "", heading, element("p", "", ...stop.details.map(isolated)));
    if (stop.notes) about.append(element("p", "notes", isolated(stop.notes)));
    if (reason) about.append(element("p", "", isolated(`${SYMBOLS.blocked} ${reason}`)));
    return element(tag, "place", badge(index), about, element("time", "", stop.time));
  }

  function fillChoice([stream, name]) {
    const { status, fills } = book.markOf(stops[current]);
    const buttons = FILLS.map((fill) => {
      const button = element("button", "", fill > 100 ? words.over : `${fill}%`);
      const isChosen = fills?.[stream] === fill;
      button.setAttribute("aria-pressed", isChosen);
      button.disabled = isLinked && Boolean(status); // what is sent can only be undone
      button.onclick = () => {
        book.setFills(stops[current], { ...fills, [stream]: isChosen ? undefined : fill });
        drawFills();
      };
      return button;
    });
    const question = element("p", "small", isolated(name), ` · ${words.full}`);
    return element("div", "", question, element("div", "fill", ...buttons));
  }

  function drawFills() {
    $("fills").replaceChildren(...(stops[current].is_bin ? stops[current].streams.map(fillChoice) : []));
  }

  function drawCard() {
    const stop = stops[current];
    const { status, is_final: isFinal } = book.markOf(stop);
    const isApple = /iPhone|iPad|Macintosh/.test(navigator.userAgent);
    $("place").replaceChildren(place(current, "div"));
    $("way").replaceChildren(...stop.way.map((phrase) => element("li", "", phrase)));
    $("navigate").href = stop.links[isApple ? "apple" : "other"];
    $("undo").hidden = !status || Boolean(isFinal);
    $("done").hidden = Boolean(status);
    $("blocked").hidden = Boolean(status) || !(stop.number || stop.place);
    drawFills();
  }

  function drawList() {
    const rows = stops.map((_, i) => Object.assign(place(i, "button"), { onclick: () => show(i) }));
    $("list").replaceChildren(...rows);
    $("finished").hidden = upNext() >= 0;
  }

  function drawFrame(isList) {
    const { title, when, remarks, notes, credit } = book.route;
    const collections = stops.flatMap((stop, i) => (stop.number ? [statusOf(i)] : []));
    document.title = `${title} · ${when}`;
    $("title").textContent = title;
    $("when").textContent = when;
    $("count").textContent = filled(words.count, { done: collections.filter(Boolean).length, all: collections.length });
    $("remarks").textContent = remarks.join(" ");
    $("remarks").hidden = !remarks.length || !(isList || current === 0);
    $("small-print").textContent = [...notes, credit].filter(Boolean).join(" · ");
    $("warning").hidden = book.isKept();
    $("save").disabled = !csvRows(book).length;
    $("stop-view").hidden = isList;
    $("list-view").hidden = !isList;
    $("next").setAttribute("aria-current", !isList);
    $("all").setAttribute("aria-current", isList);
    if (isLinked) drawContact();
  }

  /** Show a stop, or the list for -1. Unless `moves`, nothing scrolls and the map stays put. */
  function show(index, moves = true) {
    const isList = index < 0;
    if (!isList) current = index;
    if (moves) $("why").hidden = true;
    drawFrame(isList);
    if (isList) {
      drawList();
      const inView = $("finished").hidden ? $("list").children[current] : $("finished");
      if (moves) inView?.scrollIntoView({ block: "center" });
    } else {
      drawCard();
      if (moves) $("about").scrollTop = 0;
      map.draw(current, moves);
    }
  }

  // News, where a link has opened the page

  function contactInWords(count) {
    if (book.contact === "silent") {
      return filled(count ? words.waiting : words.silent, { count, time: book.heardAt() });
    }
    return count ? filled(words.sending, { count }) : `✓ ${words.sent}`;
  }

  function troubleInWords(unsent, refused) {
    if (book.contact !== "ended") return refused ? filled(words.refused, { count: refused }) : "";
    const count = unsent + refused;
    return count ? `${words.ended} ${filled(words.unsent, { count })}` : words.ended;
  }

  function drawContact() {
    const hasEnded = book.contact === "ended";
    $("contact").textContent = contactInWords(book.unsent());
    $("contact").className = book.contact;
    $("contact").hidden = hasEnded;
    $("trouble").textContent = troubleInWords(book.unsent(), book.refused());
    $("trouble").hidden = !$("trouble").textContent;
    $("save").hidden = !(book.refused() || (book.unsent() && book.contact !== "heard"));
    document.querySelector("main").style.visibility = hasEnded ? "hidden" : "";
  }

  function drawChange() {
    const change = book.change();
    if (change && $("change").hidden) navigator.vibrate?.(BUZZ_MS);
    $("change").hidden = !change;
    if (!change) return;
    const listed = (title, rows) => (rows.length ? [element("h3", "", `${title} · ${rows.length}`), ...rows] : []);
    $("differences").replaceChildren(
      ...(change.isReordered ? [element("p", "", words.reordered)] : []),
      ...listed(words.removed, change.removed.map((stop) => element("p", "gone", isolated(stop.heading)))),
      ...listed(words.added, change.added.map((stop) => place(stops.indexOf(stop), "div"))),
    );
  }

  /** Stay on the stop that is on show, unless it is gone or another phone has just marked it. */
  function hear(hasNews) {
    if (!hasNews) return drawContact();
    const shown = stops[current];
    const wasOpen = !$("done").hidden;
    stops = book.route.stops;
    const index = stops.findIndex((stop) => stop.key === shown?.key);
    current = Math.max(index, 0);
    if (!$("list-view").hidden) show(-1, false);
    else if (index < 0 || (wasOpen && statusOf(index))) show(upNext());
    else show(index, false);
    drawChange();
  }

  for (const each of document.querySelectorAll("[data-word]")) each.textContent = words[each.dataset.word];
  $("other").placeholder = words.other;
  $("finished").textContent = isLinked ? words.idle : words.finished;
  $("clear").hidden = isLinked;
  $("done").onclick = () => mark("emptied");
  $("blocked").onclick = askWhy;
  $("cancel").onclick = () => ($("why").hidden = true);
  $("why").onsubmit = (event) => {
    event.preventDefault();
    // Half of a character, as cutting an emoji leaves, is no text to the server.
    mark("blocked", $("other").value.replace(/\p{Surrogate}/gu, "").trim());
  };
  $("undo").onclick = () => {
    book.undo(stops[current]);
    show(current);
  };
  $("seen").onclick = () => {
    book.acknowledge();
    drawChange();
    show(upNext());
  };
  $("next").onclick = () => show(upNext());
  $("all").onclick = () => show(-1);
  $("save").onclick = () => saveCsv(book);
  $("clear").onclick = () => {
    if (!confirm(words.sure)) return;
    book.clear();
    show(0);
  };
  show(upNext());
  if (isLinked) drawChange();
})();
