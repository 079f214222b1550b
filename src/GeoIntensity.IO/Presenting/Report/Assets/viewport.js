/** The part of the map on show. A map point (x, y) lies at (left + x * scale, top + y * scale) in CSS pixels. */
class Viewport {
  constructor(data) {
    this.data = data;
    this.width = this.height = 1;
    this.reset();
  }

  /** The scale at which the whole area fits, with room below it for the scale bar. */
  get fitScale() {
    return Math.max(1e-9, Math.min((this.width - 32) / this.data.width, (this.height - 56) / this.data.height));
  }

  get scale() { return this.fitScale * this.zoom; }

  get left() { return this.width / 2 - this.x * this.scale; }

  get top() { return this.height / 2 - 10 - this.y * this.scale; }

  reset() {
    this.zoom = 1;
    this.centerOn(this.data.width / 2, this.data.height / 2);
  }

  /** The centre stays over the area, so the map cannot be lost. */
  centerOn(x, y) {
    this.x = Math.min(Math.max(x, 0), this.data.width);
    this.y = Math.min(Math.max(y, 0), this.data.height);
  }

  panBy(dx, dy) {
    this.centerOn(this.x - dx / this.scale, this.y - dy / this.scale);
  }

  /** Keeps the place under the given pixel where it is. */
  zoomBy(factor, px = this.width / 2, py = this.height / 2) {
    const [x, y] = this.toMap(px, py);
    const deepest = Math.max(8, 600 / (this.data.cellWidth * this.fitScale));
    this.zoom = Math.min(this.zoom * factor, deepest);
    if (this.zoom <= 1.001) {
      this.reset();
      return;
    }
    const [movedX, movedY] = this.toScreen(x, y);
    this.panBy(px - movedX, py - movedY);
  }

  toMap(px, py) { return [(px - this.left) / this.scale, (py - this.top) / this.scale]; }

  toScreen(x, y) { return [this.left + x * this.scale, this.top + y * this.scale]; }
}
