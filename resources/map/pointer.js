// The mouse: tooltips, selection, menus, dragging and the lasso.

const DRAG_START_PX = 5;

class Pointer {
  constructor(player) {
    const { map } = player;
    this.player = player;
    /** "places" to move points and sites, "stops" to hand stops to trucks, or null. */
    this.drags = null;
    this.picking = false;
    this.at = this.drag = null;
    /** The pixels of the outline that is being drawn round some sites. */
    this.lasso = null;
    this.container = map.getContainer();
    this.tooltip = this.container.appendChild(element("div", "panel tooltip"));
    this.tooltip.hidden = true;
    // Before Leaflet sees it, which would pan the map instead.
    this.container.addEventListener("pointerdown", (event) => this.press(event), true);
    this.container.addEventListener("pointermove", (event) => this.move(event));
    this.container.addEventListener("pointerup", (event) => this.release(event));
    this.container.addEventListener("pointercancel", () => this.endDrag());
    this.container.addEventListener("pointerleave", () => this.hover(null));
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.endDrag());
    map.on("click", (event) => this.click(event));
    map.on("contextmenu", ({ containerPoint, latlng }) => {
      this.hover(null);
      player.tell("menu", this.markAt(containerPoint)?.thing, latlng.wrap(), containerPoint);
    });
  }

  /** Return the nearest mark that a position touches. Trucks lie on top, and so come first. */
  markAt({ x, y }, except) {
    const distance = (mark) => Math.hypot(mark.x - x, mark.y - y);
    for (const marks of [this.player.truckMarks, this.player.placeMarks]) {
      const touched = marks.filter(
        (mark) => mark.thing !== except && distance(mark) <= mark.radius + 1,
      );
      if (touched.length) return touched.reduce((a, b) => (distance(b) <= distance(a) ? b : a));
    }
    return null;
  }

  clusterAt({ x, y }) {
    const touches = (mark) => Math.hypot(mark.x - x, mark.y - y) <= mark.radius;
    return !this.picking && this.player.clusterMarks.some(touches);
  }

  isDraggable(mark) {
    if (!mark || mark.state || this.picking) return false;
    return (
      this.drags === "places" ||
      (this.drags === "stops" && (mark.point?.state ?? "quiet") !== "quiet")
    );
  }

  press(event) {
    const at = this.position(event);
    const mark = at && event.button === 0 && this.markAt(at);
    this.dragged = false;
    const { rounds } = this.player;
    if (at && event.button === 0 && rounds && (rounds.lasso || event.shiftKey)) this.lasso = [at];
    else if (this.isDraggable(mark)) this.pressed = { mark, at };
    else return;
    this.player.map.dragging.disable();
  }

  move(event) {
    const at = this.player.map.mouseEventToContainerPoint(event);
    if (this.lasso && at.distanceTo(this.lasso.at(-1)) > DRAG_START_PX) {
      this.lasso.push(at);
      this.dragged = true;
      this.container.setPointerCapture(event.pointerId);
      this.player.touch("trucks");
    }
    if (this.pressed && (this.drag || at.distanceTo(this.pressed.at) > DRAG_START_PX)) {
      const from = this.pressed.mark;
      const over = this.drags === "stops" && this.markAt(at, from.thing);
      this.drag = {
        from,
        x: at.x,
        y: at.y,
        target: over?.state || over?.point?.truck ? over : null,
      };
      this.dragged = true;
      this.container.setPointerCapture(event.pointerId);
      this.player.touch("trucks");
    }
    this.hover(event.buttons ? null : this.position(event));
  }

  release(event) {
    const { drag, lasso, player } = this;
    const inside = drag && player.view.shows(drag.x, drag.y, 0);
    this.endDrag();
    if (lasso?.length > 2 && player.rounds) {
      player.tell("lassoed", player.rounds.within(lasso, player), event.ctrlKey || event.metaKey);
    } else if (inside && this.drags === "places") {
      player.tell("moved", drag.from.thing, player.map.mouseEventToLatLng(event).wrap());
    } else if (drag?.target) {
      const { thing, point } = drag.target;
      player.tell("dropped", drag.from.thing, point?.truck ?? thing, point && thing);
    }
  }

  endDrag() {
    this.pressed = this.drag = this.lasso = null;
    this.player.map.dragging.enable();
    this.player.touch("trucks");
  }

  click({ containerPoint, latlng }) {
    if (this.dragged) return;
    const thing = this.picking ? null : (this.markAt(containerPoint)?.thing ?? null);
    if (!thing && this.clusterAt(containerPoint)) {
      this.player.fitted = false;
      this.player.map.setZoomAround(containerPoint, this.player.map.getZoom() + 2);
      return;
    }
    if (!this.picking) {
      this.player.select(thing);
      this.player.tell("selected", thing);
    }
    if (!thing) this.player.tell("clicked", latlng.wrap());
  }

  position(event) {
    return event.target.closest(".leaflet-control")
      ? null
      : this.player.map.mouseEventToContainerPoint(event);
  }

  /** Show the tooltip of what is at a position. Things move, so each frame calls this too. */
  hover(at = this.at) {
    const { tooltip, player } = this;
    const mark = at && !this.picking && this.markAt(at);
    const idle = at && this.clusterAt(at) ? "zoom-in" : "";
    const cursor = this.isDraggable(mark) ? "move" : mark ? "pointer" : idle;
    this.at = at;
    const isAiming = this.picking || this.lasso || player.rounds?.lasso;
    this.container.style.cursor = isAiming ? "crosshair" : this.drag ? "grabbing" : cursor;
    tooltip.hidden = !mark || mark.thing === player.selected; // which has its card
    if (tooltip.hidden) return;
    tooltip.replaceChildren(...describe(player, mark.thing));
    const beside = (middle, size, room) =>
      Math.max(0, middle + 16 + size < room ? middle + 16 : middle - 16 - size);
    tooltip.style.left = `${beside(at.x, tooltip.offsetWidth, player.view.width)}px`;
    tooltip.style.top = `${beside(at.y, tooltip.offsetHeight, player.view.height)}px`;
  }
}
