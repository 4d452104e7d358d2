// What the page's scripts share. Names and notes reach the page only as text nodes.
//
// The page shows a book: a `route`, its `ground`, and each stop's mark. `file.js` keeps the book of
// an exported page, and `link.js` that of a link. A mark is {status, at, fills, reason}, with its
// time in seconds since 1970 and its fills in percent by stream. It may have fills before a status.

const $ = (id) => document.getElementById(id);
const words = JSON.parse($("words").textContent);

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function isolated(text) {
  return element("bdi", "", text);
}

function filled(text, fields) {
  return text.replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

/** Keep an object through a reload. Each change starts from what another tab may have stored. */
function kept(key, blank) {
  const store = {
    value: blank,
    isKept: true,
    change(alter) {
      read();
      alter(store.value);
      try {
        localStorage.setItem(key, JSON.stringify(store.value));
        store.isKept = true;
      } catch {
        store.isKept = false;
      }
    },
  };

  function read() {
    if (!store.isKept) return;
    try {
      store.value = { ...store.value, ...JSON.parse(localStorage.getItem(key)) };
    } catch {
      // What is in memory stands.
    }
  }

  store.change(() => {});
  return store;
}

function localTime(at, utcOffsetS) {
  return new Date((at + utcOffsetS) * 1000).toISOString().slice(0, 19).replace("T", " ");
}

function csvCell(value) {
  const text = String(value).replace(/^(?=\s*[=+\-@])/, "'"); // or a spreadsheet would run it
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvRows(book) {
  const { truck, utc_offset_s: cityOffsetS } = book.route;
  return book.marked().flatMap(([stop, { status, at, fills, reason }]) => {
    if (!stop.place) return [];
    const time = localTime(at, cityOffsetS ?? -60 * new Date(at * 1000).getTimezoneOffset());
    const streams = stop.streams.length ? stop.streams : [[""]];
    return streams.map(([id]) => [stop.place, id, time, status, fills?.[id] ?? "", truck, reason ?? ""]);
  });
}

function saveCsv(book) {
  const rows = [["bin", "stream", "time", "status", "fill_percent", "truck", "reason"], ...csvRows(book)];
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: book.route.file }).click();
}

/** Return the stops that have a status, each with its mark. */
function markedStops(book) {
  return book.route.stops.map((stop) => [stop, book.markOf(stop)]).filter(([, mark]) => mark.status);
}
