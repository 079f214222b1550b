/** The shapes of the cells, or of the zones. Each is an outline around a point inside it, and many share an outline. */
class Places {
  constructor(columns) {
    Object.assign(this, columns);
    this.count = this.ids.length;
    this.made = [];
  }

  spot(place) { return [this.x[place], this.y[place]]; }

  width(place) { return this.widths[this.outline[place]]; }

  /** How far it extends from its point along either axis. */
  reach(place) { return this.reaches[this.outline[place]]; }

  path(place) {
    const outline = this.outline[place];
    return this.made[outline] ??= new Path2D(this.paths[outline]);
  }

  touches(place, [left, top, right, bottom]) {
    const reach = this.reach(place);
    const x = this.x[place];
    const y = this.y[place];
    return x + reach >= left && x - reach <= right && y + reach >= top && y - reach <= bottom;
  }

  within(box) {
    const found = [];
    for (let place = 0; place < this.count; place++) {
      if (this.touches(place, box)) found.push(place);
    }
    return found;
  }

  /** The place at a point of the map, or -1. Of zones that overlap, the smallest. */
  at(x, y, context) {
    context.resetTransform();
    const holds = place => context.isPointInPath(this.path(place), x - this.x[place], y - this.y[place], 'evenodd');
    return this.within([x, y, x, y]).filter(holds).sort((a, b) => this.width(a) - this.width(b))[0] ?? -1;
  }

  /** The nearest place in a direction, where straying to the side counts double; the same place at the edge. */
  neighbor(place, [dx, dy]) {
    let best = place;
    let least = Infinity;
    for (let other = 0; other < this.count; other++) {
      const offsetX = this.x[other] - this.x[place];
      const offsetY = this.y[other] - this.y[place];
      const ahead = offsetX * dx + offsetY * dy;
      const aside = Math.abs(offsetX * dy + offsetY * dx);
      const cost = Math.hypot(ahead, 2 * aside);
      if (ahead > aside / 3 && cost < least) {
        best = other;
        least = cost;
      }
    }
    return best;
  }
}

/** A row's text in a column that lists each text once. */
function decoded(column, row) {
  return column?.texts[column.codes[row]];
}
