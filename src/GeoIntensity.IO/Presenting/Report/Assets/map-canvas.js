/**
 * Draws the map. The places are painted on one hidden sheet and the lines and names on another, which each frame copies.
 * While a large map moves, the old sheets are stretched into place, so a frame costs the same for any number of cells.
 */
class MapCanvas {
  static REPAINT_LIVE_UP_TO = 1500;
  static SETTLE_MS = 120;

  /** In pixels: a narrower cell has no edge, and one with less reach is drawn as a square. */
  static LEAST_EDGED_WIDTH = 7;
  static LEAST_SHAPED_REACH = 2;

  /** Streets show through, and the classes still differ. */
  static OPACITY_OVER_TILES = 0.62;

  constructor(canvas, data) {
    const css = getComputedStyle(canvas);
    this.canvas = canvas;
    this.data = data;
    this.view = new Viewport(data);
    this.context = canvas.getContext('2d');
    [this.fills, this.lines] = [0, 1].map(() => document.createElement('canvas').getContext('2d'));
    this.theme = { ink: css.getPropertyValue('--ink'), muted: css.getPropertyValue('--muted'), font: css.fontFamily };
    this.cells = new Places(data.cells);
    this.zones = new Places(data.zones);
    this.boundary = new Path2D(data.boundary);
    this.contextLines = data.context.map(layer => new Path2D(layer.lines));
    this.isLight = this.cells.count <= MapCanvas.REPAINT_LIVE_UP_TO && data.context.length === 0;
    this.outlined = -1;
  }

  resize(width, height, ratio) {
    if (width === this.view.width && height === this.view.height && ratio === this.ratio) return;
    this.view.width = width;
    this.view.height = height;
    this.ratio = ratio;
    for (const { canvas } of [this.context, this.fills, this.lines]) {
      canvas.width = Math.max(1, Math.round(width * ratio));
      canvas.height = Math.max(1, Math.round(height * ratio));
    }
    this.repaint();
  }

  /** Colours the cells or the zones by one style of their values. */
  show(places, values, style) {
    if (places !== this.places) this.outlined = -1;
    Object.assign(this, { places, values, style });
    if (this.ratio) this.repaint();
  }

  /** The cells that carry their rank. Numbers would hide the arrows of change. */
  get ranked() { return this.style.field === 'change' ? [] : this.values.top; }

  outline(place) {
    this.outlined = place;
    this.requestFrame();
  }

  /** Call after any change to the view. */
  moved() {
    // At full extent a finger scrolls the page; once zoomed in, it moves the map.
    this.canvas.style.touchAction = this.view.zoom > 1 ? 'none' : 'pan-y';
    this.stale = this.isLight;
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = 0;
      this.stale = !this.isLight;
      this.requestFrame();
    }, MapCanvas.SETTLE_MS);
    this.requestFrame();
  }

  /** The place under a pixel, or -1. */
  placeAt(px, py) {
    return this.places.at(...this.view.toMap(px, py), this.context);
  }

  requestFrame() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.stale) this.repaint();
      else if (this.painted) this.compose();
    });
  }

  repaint() {
    const { view } = this;
    const box = [...view.toMap(0, 0), ...view.toMap(view.width, view.height)];
    this.stale = false;
    this.painted = { left: view.left, top: view.top, scale: view.scale };
    this.paintFills(box);
    this.paintLines(box);
    this.paintSigns(box);
    this.compose();
  }

  paintFills(box) {
    const { fills, places, style, view: { scale } } = this;
    const cellPixels = this.data.cellWidth * scale;
    const edged = places === this.cells && cellPixels >= MapCanvas.LEAST_EDGED_WIDTH;
    const members = style.legend.map(() => []);
    for (const place of places.within(box)) members[style.classes[place]].push(place);

    // Small zones go last, since they may lie inside large ones.
    const runs = places === this.cells
      ? members.map((list, index) => [index, list])
      : members.flat().sort((a, b) => places.width(b) - places.width(a)).map(zone => [style.classes[zone], [zone]]);
    this.clear(fills);
    fills.strokeStyle = style.edge;
    fills.lineWidth = Math.min(1, cellPixels / 35) / scale;
    for (const [index, list] of runs) {
      fills.fillStyle = style.legend[index].color;
      this.fillAll(list, edged);
    }

    // Smoothing leaves faint seams between tiny cells. Drawing the sheet onto itself closes them.
    if (!edged) {
      fills.resetTransform();
      fills.drawImage(fills.canvas, 0, 0);
      fills.drawImage(fills.canvas, 0, 0);
    }
    this.paintHatch(box);
  }

  fillAll(list, edged) {
    const { fills, places, view: { scale } } = this;
    const isTiny = place => places.reach(place) * scale < MapCanvas.LEAST_SHAPED_REACH;
    this.useMapUnits(fills);
    for (const place of list.filter(isTiny)) {
      const side = 1.1 * places.width(place);
      fills.fillRect(places.x[place] - side / 2, places.y[place] - side / 2, side, side);
    }
    for (const place of list.filter(place => !isTiny(place))) {
      this.useMapUnits(fills, ...places.spot(place));
      fills.fill(places.path(place), 'evenodd');
      if (edged) fills.stroke(places.path(place));
    }
  }

  /** A dark line on a light one, so that it shows on every colour. It keeps its size on the screen at any zoom. */
  paintHatch(box) {
    const { fills, places } = this;
    const tile = document.createElement('canvas').getContext('2d');
    tile.canvas.width = tile.canvas.height = 24;
    tile.fillStyle = '#fff';
    tile.fillRect(1, 0, 7, 24);
    tile.fillStyle = this.theme.ink;
    tile.fillRect(3, 0, 3, 24);
    const pattern = fills.createPattern(tile.canvas, 'repeat');
    pattern.setTransform(new DOMMatrix().rotate(45).scale(8 / 24 / this.view.scale));
    fills.fillStyle = pattern;
    this.useMapUnits(fills);
    for (const place of this.values.marked.Hatch.filter(place => places.touches(place, box))) {
      const path = new Path2D();
      path.addPath(places.path(place), { e: places.x[place], f: places.y[place] });
      fills.fill(path, 'evenodd');
    }
  }

  paintLines(box) {
    const { lines, zones, theme, view: { scale, zoom } } = this;
    const stroke = (path, color, width) => {
      lines.strokeStyle = color;
      lines.lineWidth = width / scale;
      lines.stroke(path);
    };
    this.clear(lines);
    this.useMapUnits(lines);
    this.data.context.forEach(({ color, widest }, index) => {
      stroke(this.contextLines[index], color + 'b0', Math.min(0.7 * Math.sqrt(zoom), widest * scale, 1.6));
    });
    stroke(this.boundary, theme.muted, 1);

    // Hundreds of wards need finer lines than ten boroughs, and a treated area and its ring must stand out.
    const shown = zones.within(box);
    const usual = shown.length > 60 ? 0.5 : 1.1;
    const width = zones.count <= 2 ? 2 : usual;
    for (const [color, weight] of [['#ffffff90', 2.4], [theme.ink, 1]]) {
      for (const zone of shown) {
        this.useMapUnits(lines, ...zones.spot(zone));
        stroke(zones.path(zone), color, weight * width);
      }
    }
  }

  paintSigns(box) {
    const { places, values, style, data } = this;
    this.usePixels(this.lines);
    const signs = new MapSigns(this.lines, this.view, this.theme);
    for (const { points, color } of data.context) points.forEach(point => signs.point(point, color));
    for (const { shape } of style.marks.filter(mark => mark.shape !== 'Hatch')) {
      for (const place of values.marked[shape].filter(place => places.touches(place, box))) {
        const [x, y] = places.spot(place);

        // A zone's name lies on its point.
        signs.mark(shape, [x, places === this.zones ? y - 18 / this.view.scale : y], places.width(place));
      }
    }
    this.ranked.forEach((cell, index) => {
      signs.rank(index + 1, places.spot(cell), data.cellWidth, style.legend[style.classes[cell]]);
    });
    data.labels.forEach(label => signs.label(label));
  }

  compose() {
    const { context, view, painted, places, outlined } = this;
    const stretch = view.scale / painted.scale;
    const left = view.left - painted.left * stretch;
    const top = view.top - painted.top * stretch;
    const copy = sheet => context.drawImage(sheet.canvas, left, top, view.width * stretch, view.height * stretch);
    this.clear(context);
    this.usePixels(context);
    this.basemap?.draw(context, view, !this.settling);
    context.globalAlpha = this.basemap ? MapCanvas.OPACITY_OVER_TILES : 1;
    copy(this.fills);
    context.globalAlpha = 1;
    copy(this.lines);
    if (outlined >= 0) {
      this.useMapUnits(context, ...places.spot(outlined));
      for (const [color, width] of [['#fff', 5], [this.theme.ink, 2.4]]) {
        context.strokeStyle = color;
        context.lineWidth = width / view.scale;
        context.stroke(places.path(outlined));
      }
    }
    this.usePixels(context);
    new MapSigns(context, view, this.theme).scaleBar(this.data.scaleBars);
  }

  clear(context) {
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.lineJoin = 'round';
  }

  usePixels(context) {
    context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
  }

  /** Counts in the map's units, from a point of the map. */
  useMapUnits(context, x = 0, y = 0) {
    const [px, py] = this.view.toScreen(x, y);
    const scale = this.ratio * this.view.scale;
    context.setTransform(scale, 0, 0, scale, this.ratio * px, this.ratio * py);
  }
}
