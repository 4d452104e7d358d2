// Where a large city's points would lie on top of each other, a counter stands for them.

const CLUSTER_FROM_POINTS = 1500;
const CLUSTER_UNDER_PX = 5; // between neighbours
const CLUSTER_CELL_PX = 44;
const LEAST_IN_CLUSTER = 4;
const RING_STEPS = 12;

/** Tell whether the view is so wide that it shows clusters, dots for trucks, and few routes. */
function isOverview({ scene, view, range }) {
  const isLarge = scene.points.length >= CLUSTER_FROM_POINTS;
  return isLarge && !range && scene.spacing * view.scale < CLUSTER_UNDER_PX;
}

/** Split points into clusters, and those that are drawn by themselves, as all `kept` ones are. */
function clustered(player, points, kept) {
  if (!isOverview(player)) return { clusters: [], singles: points };
  const { view } = player;
  const [cells, singles] = [new Map(), []];
  const cellsAcross = view.scale / CLUSTER_CELL_PX; // of the world, so that panning changes none
  for (const point of points) {
    const { x, y } = point.place;
    const key = Math.floor(x * cellsAcross) * 2 ** 24 + Math.floor(y * cellsAcross);
    if (kept(point)) singles.push(point);
    else if (cells.has(key)) cells.get(key).push(point);
    else cells.set(key, [point]);
  }
  const groups = [...cells.values()];
  return {
    clusters: groups.filter(({ length }) => length >= LEAST_IN_CLUSTER),
    singles: singles.concat(groups.filter(({ length }) => length < LEAST_IN_CLUSTER).flat()),
  };
}

/** Draw clusters, and return where each is. */
function drawClusters(pen, { view, stamps, focus }, clusters) {
  pen.globalAlpha = focus ? 0.4 : 1;
  return clusters.flatMap((points) => {
    const count = points.length;
    const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / count;
    const [x, y] = [view.x(mean(({ place }) => place.x)), view.y(mean(({ place }) => place.y))];
    if (!view.shows(x, y, 20)) return [];
    const alarmed = (point) => point.overflowing || ["unserved", "atRisk"].includes(point.state);
    const waits = (point) => alarmed(point) || !["quiet", "done"].includes(point.state);
    const steps = (test) => Math.ceil(RING_STEPS * mean((point) => (test(point) ? 1 : 0)));
    const [alarms, calls] = [steps(alarmed), steps(waits)];
    const radius = 7 + 2.5 * String(count).length;
    stamps.put(pen, drawCluster, { count, radius, alarms, calls }, radius + 3, x, y);
    return [{ x, y, radius, count }];
  });
}

/** The ring shows the share of its points that overflow or are unserved, and then that call. */
function drawCluster(pen, colours, { count, radius, alarms, calls }) {
  paint(pen, disc(0, 0, radius), colours.paper, colours.muted, 1);
  for (const [steps, colour] of [
    [calls, colours.calling],
    [alarms, colours.overflowing],
  ]) {
    const ring = new Path2D();
    ring.arc(0, 0, radius, -Math.PI / 2, (steps / RING_STEPS - 0.25) * 2 * Math.PI);
    if (steps) paint(pen, ring, null, colour, 3);
  }
  write(pen, count, 0, 0.5, `600 10px ${fonts}`, colours.ink);
}
