// Opens the phone's copy of a shift's page when the server does not answer. The page stores it.

const PATIENCE_MS = 5000;

async function answer(request) {
  const copy = await caches.match(new URL(request.url).pathname, { ignoreVary: true });
  if (!copy) return fetch(request);
  const fresh = fetch(request).then((response) => (response.ok ? response : copy), () => copy);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy))]);
}

addEventListener("install", () => skipWaiting());
addEventListener("fetch", (event) => {
  if (event.request.mode === "navigate") event.respondWith(answer(event.request));
});
