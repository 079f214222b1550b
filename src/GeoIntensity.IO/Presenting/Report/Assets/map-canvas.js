/**
 * Draws the map. The places are painted on one hidden sheet and the outlines and names on another, which each frame copies.
 * While a large map moves, the old sheets are stretched into place, so a frame costs the same for any number of cells.
 *
 * A target is one place of the map: `{ level, index }`, where the level is 'cells', 'zones' or 'features'.
 */
class MapCanvas {
  static REPAINT_LIVE_UP_TO = 1500;
  static SETTLE_MS = 120;

  /** Streets show through, and the classes still differ. */
  static OPACITY_OVER_TILES = 0.62;

  /** A feature wider than this share of the map is chosen only by its badge, so that the cells in it can be. */
  static WIDEST_CHOSEN = 0.25;

  /** In pixels for each 100 m. */
  static LEAST_BLOCK_FOR_ALL_BADGES = 6;

  constructor(canvas, data) {
    const css = getComputedStyle(canvas);
    this.canvas = canvas;
    this.data = data;
    this.view = new Viewport(data);
    this.screen = new Sheet(this.view, canvas);
    this.fills = new Sheet(this.view);
    this.lines = new Sheet(this.view);
    this.theme = { ink: css.getPropertyValue('--ink'), muted: css.getPropertyValue('--muted'), font: css.fontFamily };
    this.cells = placesOf(data.cells);
    this.zones = placesOf(data.zones);
    this.boundary = new Path2D(data.boundary);
    this.contextLines = data.context.map(layer => new Path2D(layer.lines));
    this.isLight = this.cells.count <= MapCanvas.REPAINT_LIVE_UP_TO && data.context.length === 0;
  }

  get places() { return this[this.level]; }

  get values() { return this.layer[this.level]; }

  /** The cells that carry their rank. Numbers would hide the arrows of change, and the misses. */
  get ranked() { return ['change', 'outside'].includes(this.style.field) ? [] : this.values.top; }

  resize(width, height, ratio) {
    if (width === this.view.width && height === this.view.height && ratio === this.screen.ratio) return;
    Object.assign(this.view, { width, height });
    for (const sheet of [this.screen, this.fills, this.lines]) sheet.resize(ratio);
    this.repaint();
  }

  /** Colours a layer's cells or zones by one style. */
  show(layer, level, style) {
    if (layer !== this.layer) {
      this.features = placesOf(layer.features);
      this.junctions = new Set(layer.cells.marked.Junction);
    }
    Object.assign(this, { layer, level, style, stale: true });
    if (this.screen.ratio) this.repaint();
  }

  /** Outlines the chosen target and the one under the pointer. Either may be null. */
  highlight(chosen, pointed) {
    Object.assign(this, { chosen, pointed });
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
      this.settled?.();
    }, MapCanvas.SETTLE_MS);
    this.requestFrame();
  }

  /** The target under a pixel, or null: a badge or a zone's name, else a feature, else a cell or zone. */
  targetAt(px, py) {
    const sign = this.settling && !this.isLight ? null : this.signs?.targetAt(px, py);
    if (sign && this.layer[sign.level]) return sign;
    const point = this.view.toMap(px, py);
    const feature = this.placeAt('features', point);
    return feature && !this.isWide(feature.index) ? feature : this.placeAt(this.level, point);
  }

  placeAt(level, point) {
    const weightOf = place => (level === this.level ? this.style.legend[classOf(this.style, place)].weight : 0);
    const lead = place => weightOf(place) * (this.junctions.has(place) ? 5 : 2);
    const index = this[level].at(...point, { context: this.screen.context, scale: this.view.scale, lead });
    return index < 0 ? null : { level, index };
  }

  isWide(feature) {
    return !this.features.areLines && this.features.width(feature) > MapCanvas.WIDEST_CHOSEN * this.data.width;
  }

  /** For each class of the style, its places that touch a box. */
  byClass(box) {
    const members = this.style.legend.map(() => []);
    for (const place of this.places.within(box)) members[classOf(this.style, place)].push(place);
    return members;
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
    this.fills.clear();
    this.lines.clear();
    (this.places.areLines ? paintStreets : paintPolygons)(this.fills, this, box);
    this.paintOutlines(box);
    this.paintFeatures(box);
    this.paintSigns(box);
    this.compose();
  }

  paintOutlines(box) {
    const { lines, zones, theme, view: { scale, zoom } } = this;
    const overStreets = this.places.areLines;
    lines.useMapUnits();
    this.data.context.forEach(({ color, widest }, index) => {
      lines.stroke(this.contextLines[index], color + 'b0', Math.min(0.7 * Math.sqrt(zoom), widest * scale, 1.6));
    });

    // Hundreds of wards need finer lines than ten boroughs, and a treated area and its ring must stand out.
    const shown = zones.within(box);
    const usual = shown.length > 60 || overStreets ? 0.5 : 1.1;
    const width = zones.count <= 2 ? 2 : usual;

    // Among streets, a solid line would be taken for one.
    lines.context.setLineDash(overStreets ? [5 / scale, 4 / scale] : []);
    lines.stroke(this.boundary, theme.muted, overStreets ? 0.5 : 1);
    if (!overStreets) shown.forEach(zone => lines.outline(zones, zone, ['#ffffff90', 2.4 * width]));
    shown.forEach(zone => lines.outline(zones, zone, [theme.ink, width]));
    lines.context.setLineDash([]);
  }

  /** The first features go on top. */
  paintFeatures(box) {
    const { lines, features } = this;
    const width = features.areLines ? 1 + streetWidth(1, this.data.cellWidth * this.view.scale) : 2.8;
    for (const feature of features.within(box).reverse()) {
      const { color } = features.items[feature];
      lines.outline(features, feature, ['#fff', width + 2.4], [color, width]);
    }
  }

  paintSigns(box) {
    const { places, values, style, data, features, level } = this;
    this.lines.usePixels();
    const signs = this.signs = new MapSigns(this.lines.context, this.view, this.theme);
    for (const { points, color } of data.context) points.forEach(point => signs.point(point, color));
    for (const { shape } of style.marks.filter(mark => !['Hatch', 'Junction'].includes(mark.shape))) {
      for (const place of values.marked[shape].filter(place => places.touches(place, box))) {
        const [x, y] = places.spot(place);

        // A zone's name lies on its point.
        signs.mark(shape, [x, level === 'zones' ? y - 18 / this.view.scale : y], places.width(place));
      }
    }
    features.items.forEach(({ number, color, ink }, index) => {
      const clearance = features.areLines || this.isWide(index) ? 8 / this.view.scale : features.reach(index);
      signs.badge(number, features.spot(index), { color, ink, radius: 9, clearance }, { level: 'features', index });
    });
    const radius = places.areLines ? 8 : Math.min(Math.max(0.36 * data.cellWidth * this.view.scale, 6), 9);

    // Seen from afar, the badges of two lists would hide a city's centre.
    const isFar = places.areLines && data.cellWidth * this.view.scale < MapCanvas.LEAST_BLOCK_FOR_ALL_BADGES;
    for (const { index, number } of this.ranked.slice(0, isFar ? Math.ceil(this.ranked.length / 2) : Infinity)) {
      const look = places.areLines ? { color: '#fff', ink: this.theme.ink, clearance: 0 } : style.legend[classOf(style, index)];
      signs.badge(number, places.spot(index), { ...look, radius }, { level, index });
    }
    data.labels.forEach(label => signs.label(label));
    if (places.areLines) streetLabels(this, box).forEach(label => signs.label(label));
  }

  compose() {
    const { screen, view, painted } = this;
    const { context } = screen;
    const stretch = view.scale / painted.scale;
    const left = view.left - painted.left * stretch;
    const top = view.top - painted.top * stretch;
    const copy = sheet => context.drawImage(sheet.canvas, left, top, view.width * stretch, view.height * stretch);
    screen.clear();
    screen.usePixels();
    this.basemap?.draw(context, view, !this.settling);
    context.globalAlpha = this.basemap && !this.places.areLines ? MapCanvas.OPACITY_OVER_TILES : 1;
    copy(this.fills);
    context.globalAlpha = 1;
    copy(this.lines);
    this.outline(this.pointed, 1.4);
    this.outline(this.chosen, 2.6);
    screen.usePixels();
    new MapSigns(context, view, this.theme).scaleBar(this.data.scaleBars);
  }

  /** A line gets a wide, clear band, through which its own colour shows. */
  outline(target, width) {
    if (!target) return;
    const places = this[target.level];
    const band = streetWidth(1, this.data.cellWidth * this.view.scale) + 4 * width;
    const strokes = places.areLines ? [['#00a3e070', band]] : [['#fff', width + 2.6], [this.theme.ink, width]];
    this.screen.outline(places, target.index, ...strokes);
  }
}
