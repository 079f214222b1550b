/** The shapes of the cells, zones or features. Each is an outline around a point inside it, and many share an outline. */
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

  /** The place at a point of the map, or -1. Of those that overlap, the smallest. */
  at(x, y, { context }) {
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

/** Places that are lines: street segments, junctions or corridors. */
class LinePlaces extends Places {
  /** In pixels: how far from a line the pointer may be. */
  static REACH = 10;

  constructor(columns) {
    super(columns);
    this.parsed = [];
  }

  /** Its lines, each as x, y, x, y, … from its point. A path has absolute starts and relative steps. */
  lines(place) {
    const outline = this.outline[place];
    return this.parsed[outline] ??= this.paths[outline].split('M').slice(1).map(text => {
      const line = text.split(/[l ]/).map(Number);
      for (let index = 2; index < line.length; index++) line[index] += line[index - 2];
      return line;
    });
  }

  /** Adds its lines to the context's current path. */
  trace(context, place) {
    const x = this.x[place];
    const y = this.y[place];
    for (const line of this.lines(place)) {
      context.moveTo(x + line[0], y + line[1]);
      for (let index = 2; index < line.length; index += 2) context.lineTo(x + line[index], y + line[index + 1]);
    }
  }

  /** The nearest within reach, or -1. `lead` gives the pixels by which a boldly drawn place counts as nearer. */
  at(x, y, { scale, lead = () => 0 }) {
    const reach = LinePlaces.REACH / scale;
    let best = -1;
    let least = LinePlaces.REACH;
    for (const place of this.within([x - reach, y - reach, x + reach, y + reach])) {
      const pixels = scale * this.distance(place, x - this.x[place], y - this.y[place]) - lead(place);
      if (pixels < least) [best, least] = [place, pixels];
    }
    return best;
  }

  distance(place, x, y) {
    let least = this.lines(place).length === 0 ? Math.hypot(x, y) : Infinity;
    for (const line of this.lines(place)) {
      for (let index = 2; index < line.length; index += 2) {
        const [fromX, fromY] = [line[index - 2], line[index - 1]];
        const [stepX, stepY] = [line[index] - fromX, line[index + 1] - fromY];
        const along = ((x - fromX) * stepX + (y - fromY) * stepY) / (stepX ** 2 + stepY ** 2);
        const share = Math.min(Math.max(along, 0), 1);
        least = Math.min(least, Math.hypot(x - fromX - share * stepX, y - fromY - share * stepY));
      }
    }
    return least;
  }
}

function placesOf(columns) {
  return columns.areLines ? new LinePlaces(columns) : new Places(columns);
}

/** A place's class in a style, which has one character for each place. */
function classOf(style, place) {
  return style.classes.charCodeAt(place) - '0'.charCodeAt(0);
}

/** A row's text in a column that lists each text once. */
function decoded(column, row) {
  return column?.texts[column.codes[row]];
}
