// Map tiles, on request. Those in another datum are slid under the data, which stay in WGS-84.

const SlidTileLayer = L.TileLayer.extend({
  /** Degrees east and north from a position in WGS-84 to the same spot on the tiles. */
  offset: [0, 0],

  slid({ lat, lng }) {
    return L.latLng(lat + this.offset[1], lng + this.offset[0]);
  },

  _setZoomTransform(level, centre, zoom) {
    L.TileLayer.prototype._setZoomTransform.call(this, level, this.slid(centre), zoom);
  },

  _getTiledPixelBounds(centre) {
    return L.TileLayer.prototype._getTiledPixelBounds.call(this, this.slid(centre));
  },
});

class Tiles {
  constructor(player) {
    Object.assign(this, { player, layer: null, source: null, shown: false, failed: false });
  }

  get credit() {
    return this.source?.credit;
  }

  /** Being offline is no fault, but a server that the user has named should answer. */
  get isFaulty() {
    return this.failed && this.source.is_own;
  }

  use(source) {
    if (JSON.stringify(source) === JSON.stringify(this.source)) return;
    this.layer?.remove();
    this.layer?.off();
    Object.assign(this, { layer: null, source, shown: false, failed: false });
    if (source) {
      const options = {
        subdomains: source.subdomains,
        maxZoom: 20,
        maxNativeZoom: source.max_zoom,
      };
      this.layer = new SlidTileLayer(source.url, options).addTo(this.player.map);
      this.layer.on("tileerror tileload", ({ type }) => this.note(type === "tileerror"));
    }
    this.announce();
  }

  slide(offset) {
    const { layer, player } = this;
    if (!layer) return;
    layer.offset = offset;
    layer._setView(player.map.getCenter(), player.map.getZoom());
  }

  note(failed) {
    const shown = this.shown || !failed;
    if (failed === this.failed && shown === this.shown) return;
    Object.assign(this, { failed, shown });
    this.announce();
  }

  announce() {
    this.player.overlays.refresh();
    this.player.tell("tiles", this.shown);
  }
}
