// The book of an exported page. Its route never changes, and its marks stay on the phone.

function openBook({ route, ground }) {
  const store = kept(`wastehawk-file-${route.key}`, { marks: {} });
  const amend = (stop, fields) =>
    store.change(({ marks }) => (marks[stop.key] = { ...marks[stop.key], ...fields }));

  const book = {
    route,
    ground,
    isKept: () => store.isKept,
    markOf: (stop) => store.value.marks[stop.key] ?? {},
    marked: () => markedStops(book),
    setFills: (stop, fills) => amend(stop, { fills }),
    mark: (stop, status, reason) => amend(stop, { status, reason, at: Date.now() / 1000 }),
    undo: (stop) => amend(stop, { status: undefined, reason: undefined }),
    clear: () => store.change((saved) => (saved.marks = {})),
  };
  return book;
}
