// How a linked page's route differs from the one that its crew last saw.

/** Return the sites and stations of a book's route, in order. */
function visitsOf(book) {
  return book.route.stops.filter((stop) => stop.place);
}

/** Return what to remember of a route, so that `routeChange` can compare a later one with it. */
function asSeen(book) {
  return visitsOf(book).map((stop) => ({
    key: stop.key,
    heading: stop.heading,
    isMarked: Boolean(book.markOf(stop).status),
  }));
}

/** Return the open stops that are new or gone, and whether the order is new. Or else null. */
function routeChange(book, seen) {
  const isOpen = (stop) => !book.markOf(stop).status;
  const keysBefore = seen.map((stop) => stop.key);
  const keysNow = visitsOf(book).map((stop) => stop.key);
  const open = visitsOf(book).filter(isOpen);

  const added = open.filter((stop) => !keysBefore.includes(stop.key));
  const removed = seen.filter((stop) => !keysNow.includes(stop.key) && !stop.isMarked && isOpen(stop));
  const ranksBefore = open.map((stop) => keysBefore.indexOf(stop.key)).filter((rank) => rank >= 0);
  const isReordered = ranksBefore.some((rank, i) => i > 0 && rank < ranksBefore[i - 1]);
  return added.length || removed.length || isReordered ? { added, removed, isReordered } : null;
}
