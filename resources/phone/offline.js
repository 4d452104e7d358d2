// What a linked page keeps on the phone for when there is no signal, and how that is cleared.

const STATE_PREFIX = "wastehawk-link-";
const ROUTE_PREFIX = "wastehawk-route-";
const PAGES_CACHE = "wastehawk-pages";
const MOST_PAGES = 4;
const FORGET_AFTER_S = 4 * 24 * 3600;

/** Let the page open again with no signal. A browser allows that only over HTTPS. */
async function keepPage() {
  await navigator.serviceWorker.register("../worker.js");
  const pages = await caches.open(PAGES_CACHE);
  await pages.add(location.pathname);
  const older = (await pages.keys()).slice(0, -MOST_PAGES);
  for (const page of older) await pages.delete(page);
}

function forgetPage() {
  window.caches?.open(PAGES_CACHE).then((pages) => pages.delete(location.pathname));
}

function forgetShift(key) {
  try {
    localStorage.removeItem(STATE_PREFIX + key);
    localStorage.removeItem(ROUTE_PREFIX + key);
  } catch {
    // Then nothing was stored.
  }
}

function forgetOldShifts(now) {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(STATE_PREFIX));
    for (const name of names) {
      const { heardAt } = JSON.parse(localStorage.getItem(name));
      if (heardAt < now - FORGET_AFTER_S) forgetShift(name.slice(STATE_PREFIX.length));
    }
  } catch {
    // They only take up room.
  }
}
