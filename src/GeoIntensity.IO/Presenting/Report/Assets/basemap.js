/**
 * Web tiles under the map. The map is true to area and the tiles are in Web Mercator, where the world runs from 0 to 1,
 * so each tile is bent into place by a lattice of points that are known in both. Nothing is asked for until `draw`.
 */
class Basemap {
  static TILE_PIXELS = 256;
  static DEEPEST = 19;
  static MOST_IN_VIEW = 120;
  static MOST_KEPT = 400;

  /** A tile of a country or a continent is curved on the map, so below this zoom it is drawn in smaller pieces. */
  static FLAT_ZOOM = 10;
  static MOST_HALVINGS = 4;

  constructor(data, changed) {
    Object.assign(this, data.basemap);
    this.stepX = data.width / this.steps;
    this.stepY = data.height / this.steps;
    this.changed = changed;
    this.tiles = new Map();
  }

  toWorld(x, y) {
    const corner = (value, step) => Math.min(Math.max(Math.floor(value / step), 0), this.steps - 1);
    const column = corner(x, this.stepX);
    const row = corner(y, this.stepY);
    const node = (right, down) => this.nodes[(row + down) * (this.steps + 1) + column + right];
    const mix = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);
    const across = x / this.stepX - column;
    return mix(mix(node(0, 0), node(1, 0), across), mix(node(0, 1), node(1, 1), across), y / this.stepY - row);
  }

  /** Newton's method, from the middle of the map. */
  toMap(u, v) {
    let x = this.stepX * this.steps / 2;
    let y = this.stepY * this.steps / 2;
    for (let round = 0; round < 6; round++) {
      const [u0, v0] = this.toWorld(x, y);
      const [ux, vx] = this.toWorld(x + 1, y);
      const [uy, vy] = this.toWorld(x, y + 1);
      const determinant = (ux - u0) * (vy - v0) - (uy - u0) * (vx - v0);
      x += ((u - u0) * (vy - v0) - (v - v0) * (uy - u0)) / determinant;
      y += ((v - v0) * (ux - u0) - (u - u0) * (vx - v0)) / determinant;
    }
    return [x, y];
  }

  /** Draws on a context that counts in the screen's pixels. New tiles are asked for only once the view has settled. */
  draw(context, view, mayAsk) {
    const worldAt = (px, py) => this.toWorld(...view.toMap(px, py));
    const [middle, beside] = [0, 1].map(offset => worldAt(view.width / 2 + offset, view.height / 2));
    const worldPerTile = Basemap.TILE_PIXELS * Math.hypot(beside[0] - middle[0], beside[1] - middle[1]);
    const zoom = Math.min(Math.max(Math.round(-Math.log2(worldPerTile)), 0), Basemap.DEEPEST);
    const corners = [0, view.width].flatMap(px => [0, view.height].map(py => worldAt(px, py)));
    const span = axis => [Math.min, Math.max].map(end => Math.floor(2 ** zoom * end(...corners.map(at => at[axis]))));
    const [left, right] = span(0);
    const [top, bottom] = span(1);
    if ((right - left + 1) * (bottom - top + 1) > Basemap.MOST_IN_VIEW) return;
    for (let row = Math.max(top, 0); row <= Math.min(bottom, 2 ** zoom - 1); row++) {
      for (let column = left; column <= right; column++) this.drawTile(context, view, [zoom, column, row], mayAsk);
    }
  }

  /** Until a tile has come, a part of a coarser one stands in for it. */
  drawTile(context, view, [zoom, column, row], mayAsk) {
    for (let up = 0; up <= Math.min(zoom, 5); up++) {
      const parts = 2 ** up;
      const image = this.image(zoom - up, Math.floor(column / parts), Math.floor(row / parts), mayAsk && up === 0);
      if (!image?.complete || !image.naturalWidth) continue;

      const finer = Math.min(Math.max(Basemap.FLAT_ZOOM - zoom, 0), Basemap.MOST_HALVINGS);
      const pieces = 2 ** finer;
      for (let piece = 0; piece < pieces * pieces; piece++) {
        const at = [column * pieces + piece % pieces, row * pieces + Math.floor(piece / pieces)];
        this.drawPiece(context, view, image, [zoom + finer, ...at], parts * pieces);
      }
      return;
    }
  }

  /** Draws one square of the world, of which the image holds `across` in each row, as a parallelogram. */
  drawPiece(context, view, image, [zoom, column, row], across) {
    const corner = (right, down) => view.toScreen(...this.toMap((column + right) / 2 ** zoom, (row + down) / 2 ** zoom));
    const [x, y] = corner(0, 0);
    const [eastX, eastY] = corner(1, 0);
    const [southX, southY] = corner(0, 1);
    const size = image.naturalWidth / across;
    const offset = index => size * (index - across * Math.floor(index / across));

    // An overlap of a pixel hides the seams.
    const side = 1 + 1 / Math.hypot(eastX - x, eastY - y);
    context.save();
    context.transform(eastX - x, eastY - y, southX - x, southY - y, x, y);
    context.drawImage(image, offset(column), offset(row), size, size, 0, 0, side, side);
    context.restore();
  }

  image(zoom, column, row, mayAsk) {
    const side = 2 ** zoom;
    const parts = { z: zoom, x: (column % side + side) % side, y: row, '-y': side - 1 - row };
    const address = this.template.replace(/\{(z|x|-?y)\}/g, (_, name) => parts[name]);
    if (mayAsk && !this.tiles.has(address)) {
      if (this.tiles.size >= Basemap.MOST_KEPT) this.tiles.delete(this.tiles.keys().next().value);
      const image = new Image();
      image.onload = image.onerror = this.changed;
      image.src = address;
      this.tiles.set(address, image);
    }
    return this.tiles.get(address);
  }

  /** Whether every tile that was asked for has failed. */
  get failed() {
    return this.tiles.size > 0 && [...this.tiles.values()].every(image => image.complete && !image.naturalWidth);
  }
}
