/**
 * Draws the map. The cells are painted on a hidden sheet, which each frame copies; while a large map moves, the old sheet
 * is stretched into place, so a frame costs the same for any number of cells.
 */
class MapCanvas {
  static REPAINT_LIVE_UP_TO = 1500;
  static SETTLE_MS = 120;

  constructor(canvas, data) {
    this.canvas = canvas;
    this.data = data;
    this.view = new Viewport(data);
    this.context = canvas.getContext('2d');
    this.sheet = document.createElement('canvas').getContext('2d');
    this.paths = data.paths.map(path => new Path2D(path));
    this.boundary = new Path2D(data.boundary);
    this.theme = getComputedStyle(canvas);
    this.ink = this.theme.getPropertyValue('--ink');
    this.outlined = -1;
  }

  resize(width, height, ratio) {
    this.view.width = width;
    this.view.height = height;
    this.ratio = ratio;
    for (const canvas of [this.canvas, this.sheet.canvas]) {
      canvas.width = Math.max(1, Math.round(width * ratio));
      canvas.height = Math.max(1, Math.round(height * ratio));
    }
    this.repaint();
  }

  show(layer, style) {
    this.layer = layer;
    this.style = style;
    if (this.ratio) this.repaint();
  }

  outline(cell) {
    this.outlined = cell;
    this.requestFrame();
  }

  /** Call after any change to the view. */
  moved() {
    // At full extent a finger scrolls the page; once zoomed in, it moves the map.
    this.canvas.style.touchAction = this.view.zoom > 1 ? 'none' : 'pan-y';
    this.stale = this.paths.length <= MapCanvas.REPAINT_LIVE_UP_TO;
    clearTimeout(this.settling);
    if (!this.stale) this.settling = setTimeout(() => this.repaint(), MapCanvas.SETTLE_MS);
    this.requestFrame();
  }

  /** The cell under a pixel, or -1. */
  cellAt(px, py) {
    const [x, y] = this.view.toMap(px, py);
    this.context.resetTransform();
    return this.data.spots.findIndex((spot, cell) =>
      Math.abs(x - spot[0]) <= spot[3] && Math.abs(y - spot[1]) <= spot[3] && this.context.isPointInPath(this.paths[cell], x, y, 'evenodd'));
  }

  requestFrame() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.stale) this.repaint();
      else if (this.painted) this.compose();
    });
  }

  repaint() {
    const { sheet, view, style, data: { spots, cellWidth } } = this;
    const { left, top, scale } = view;
    const [x0, y0] = view.toMap(0, 0);
    const [x1, y1] = view.toMap(view.width, view.height);
    const inView = cell => {
      const [x, y, , reach] = spots[cell];
      return x + reach >= x0 && x - reach <= x1 && y + reach >= y0 && y - reach <= y1;
    };
    this.stale = false;
    this.painted = { left, top, scale };
    this.clear(sheet);
    this.useMapUnits(sheet);

    const cells = [...spots.keys()].filter(inView);
    const edged = cellWidth * scale >= 7;
    sheet.strokeStyle = style.edge;
    sheet.lineWidth = Math.min(1, cellWidth * scale / 35) / scale;
    style.colors.forEach((color, index) => {
      sheet.fillStyle = color;
      for (const cell of cells) {
        if (style.classes[cell] !== index) continue;
        sheet.fill(this.paths[cell], 'evenodd');
        if (edged) sheet.stroke(this.paths[cell]);
      }
    });

    // Smoothing leaves faint seams between tiny cells. Drawing the sheet onto itself closes them.
    if (!edged) {
      sheet.resetTransform();
      sheet.drawImage(sheet.canvas, 0, 0);
      sheet.drawImage(sheet.canvas, 0, 0);
      this.useMapUnits(sheet);
    }

    sheet.fillStyle = this.hatch();
    for (const cell of this.layer.unobserved.filter(inView)) sheet.fill(this.paths[cell], 'evenodd');
    sheet.strokeStyle = this.theme.getPropertyValue('--muted');
    sheet.lineWidth = 1 / scale;
    sheet.stroke(this.boundary);

    this.usePixels(sheet);
    for (const cell of this.layer.capped.filter(inView)) this.drawTriangle(spots[cell]);
    this.drawRanks();
    this.compose();
  }

  compose() {
    const { context, view, painted } = this;
    const stretch = view.scale / painted.scale;
    this.clear(context);
    this.usePixels(context);
    context.drawImage(this.sheet.canvas, view.left - painted.left * stretch, view.top - painted.top * stretch, view.width * stretch, view.height * stretch);
    if (this.outlined >= 0) {
      this.useMapUnits(context);
      for (const [color, width] of [['#fff', 5], [this.ink, 2]]) {
        context.strokeStyle = color;
        context.lineWidth = width / view.scale;
        context.stroke(this.paths[this.outlined]);
      }
    }
    this.drawScaleBar();
  }

  drawTriangle([mapX, mapY, width]) {
    const { sheet, view } = this;
    const [x, y] = view.toScreen(mapX, mapY);
    const radius = Math.min(7, 0.3 * width * view.scale);
    sheet.beginPath();
    sheet.moveTo(x, y - radius);
    sheet.lineTo(x + 0.87 * radius, y + radius / 2);
    sheet.lineTo(x - 0.87 * radius, y + radius / 2);
    sheet.closePath();
    sheet.fillStyle = '#fff';
    sheet.strokeStyle = this.ink;
    sheet.lineWidth = Math.min(1, radius / 4);
    sheet.fill();
    sheet.stroke();
  }

  /** A number that would cover a higher rank waits until the map is zoomed in. */
  drawRanks() {
    const { sheet, view, style } = this;
    const placed = [];
    const radius = Math.min(Math.max(0.33 * this.data.cellWidth * view.scale, 6), 9);
    sheet.font = `bold ${1.4 * radius}px ${this.theme.fontFamily}`;
    sheet.textAlign = 'center';
    this.layer.top.forEach((cell, rank) => {
      const [x, y] = view.toScreen(...this.data.spots[cell]);
      if (placed.some(other => Math.hypot(other[0] - x, other[1] - y) < 2 * radius)) return;
      placed.push([x, y]);
      sheet.beginPath();
      sheet.arc(x, y, radius, 0, 2 * Math.PI);
      sheet.fillStyle = style.colors[style.classes[cell]];
      sheet.fill();
      sheet.fillStyle = style.inks[style.classes[cell]];
      sheet.fillText(rank + 1, x, y + 0.5 * radius, 1.7 * radius);
    });
  }

  drawScaleBar() {
    const { context, view, data: { scaleBars } } = this;
    const bar = scaleBars.findLast(({ length }) => length * view.scale <= Math.min(140, view.width / 3)) ?? scaleBars[0];
    const [x, y, length] = [16, view.height - 14, bar.length * view.scale];
    this.usePixels(context);
    context.font = `12px ${this.theme.fontFamily}`;
    context.fillStyle = '#ffffffd9';
    context.fillRect(x - 6, y - 14, length + context.measureText(bar.label).width + 20, 22);
    context.strokeStyle = context.fillStyle = this.ink;
    context.lineWidth = 1.2;
    context.stroke(new Path2D(`M${x} ${y - 6}v6h${length}v-6`));
    context.fillText(bar.label, x + length + 8, y + 1);
  }

  /** A dark line on a light one, so that it shows on every colour. It keeps its size on the screen at any zoom. */
  hatch() {
    const tile = document.createElement('canvas').getContext('2d');
    tile.canvas.width = tile.canvas.height = 24;
    tile.fillStyle = '#fff';
    tile.fillRect(1, 0, 7, 24);
    tile.fillStyle = this.ink;
    tile.fillRect(3, 0, 3, 24);
    const pattern = this.sheet.createPattern(tile.canvas, 'repeat');
    pattern.setTransform(new DOMMatrix().rotate(45).scale(8 / 24 / this.view.scale));
    return pattern;
  }

  clear(context) {
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.lineJoin = 'round';
  }

  usePixels(context) {
    context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
  }

  useMapUnits(context) {
    const { left, top, scale } = this.view;
    this.usePixels(context);
    context.transform(scale, 0, 0, scale, left, top);
  }
}
