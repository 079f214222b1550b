/** Draws what keeps its size on the screen: marks, badges and names. What would cover an earlier sign is left out. */
class MapSigns {
  /** In pixels. A long road is named again only this far on. */
  static REPEAT_AFTER = 260;

  /** Where a zone's name may move to, so as not to cover a rank. */
  static NUDGES = [[0, 0], [0, 16], [0, -16], [0, 32], [0, -32], [0, 48], [0, -48]];

  /** Where a badge may lie around its place, as angles clockwise from the east. */
  static BEARINGS = [-45, -135, 45, 135, -90, 0, 180, 90].map(degrees => degrees * Math.PI / 180);

  constructor(context, view, theme) {
    this.context = context;
    this.view = view;
    this.theme = theme;
    this.taken = [];
    context.textAlign = 'center';
    context.textBaseline = 'middle';
  }

  /** The target of the badge or name under a pixel, if it has one. */
  targetAt(px, py) {
    const holds = ({ x, y, width, height }) => 2 * Math.abs(px - x) <= width && 2 * Math.abs(py - y) <= height + 8;
    return this.taken.find(sign => sign.target && holds(sign))?.target;
  }

  /** Whether the box is in view and free. It is then taken. */
  claim(x, y, width, height, { text, target }) {
    const { view } = this;
    if (x < width / 2 || y < height / 2 || x > view.width - width / 2 || y > view.height - height / 2) return false;
    const overlaps = other => 2 * Math.abs(other.x - x) < other.width + width
      && 2 * Math.abs(other.y - y) < other.height + height;
    const repeats = other => text && other.text === text && Math.hypot(other.x - x, other.y - y) < MapSigns.REPEAT_AFTER;
    if (this.taken.some(other => overlaps(other) || repeats(other))) return false;
    this.taken.push({ x, y, width, height, text, target });
    return true;
  }

  mark(shape, spot, width) {
    const { context } = this;
    const [x, y] = this.view.toScreen(...spot);
    const size = Math.min(7, Math.max(shape === 'Triangle' ? 0 : 2.5, 0.3 * width * this.view.scale));
    if (shape === 'Triangle') {
      const triangle = new Path2D(`M${x} ${y - size}l${0.87 * size} ${1.5 * size}h${-1.74 * size}z`);
      context.fillStyle = '#fff';
      context.fill(triangle);
      this.stroke(triangle, this.theme.ink, Math.min(1, size / 4));
      return;
    }
    const tip = shape === 'Rising' ? -size : size;
    const arrow = new Path2D(`M${x} ${y - tip}v${2 * tip}m${-0.7 * size} ${-0.8 * tip}L${x} ${y + tip}`
      + `l${0.7 * size} ${-0.8 * tip}`);
    this.stroke(arrow, '#fff', 0.55 * size);
    this.stroke(arrow, this.theme.ink, 0.27 * size);
  }

  /** A number on its place. With a clearance, in the map's units, it lies that far beside the place, on a short leader. */
  badge(number, spot, { color, ink, radius, clearance }, target) {
    const { context, view } = this;
    const [fromX, fromY] = view.toScreen(...spot);
    context.font = `bold ${1.3 * radius}px ${this.theme.font}`;
    const width = Math.max(2 * radius, context.measureText(number).width + 0.6 * radius);
    const gap = Math.min(clearance * view.scale, 40) + width / 2 + 6;
    const around = distance =>
      MapSigns.BEARINGS.map(turn => [fromX + distance * Math.cos(turn), fromY + distance * Math.sin(turn)]);
    const positions = clearance === undefined ? [[fromX, fromY]] : [...around(gap), ...around(gap + 2 * radius)];
    const position = positions.find(at => this.claim(...at, 0.9 * width, 1.8 * radius, { target }));
    if (!position) return;
    const [x, y] = position;
    const pill = new Path2D();
    pill.roundRect(x - width / 2, y - radius, width, 2 * radius, radius);
    if (clearance !== undefined) {
      const edge = color === '#fff' ? ink : color;
      this.stroke(new Path2D(`M${fromX} ${fromY}L${x} ${y}`), edge, 1);
      this.stroke(pill, edge, 2);
    }
    context.fillStyle = color;
    context.fill(pill);
    context.fillStyle = ink;
    context.fillText(number, x, y + 0.1 * radius);
  }

  point(spot, color) {
    const [x, y] = this.view.toScreen(...spot);
    this.dot(x, y, 3.4, '#fff');
    this.dot(x, y, 2.4, color);
  }

  label({ kind, text, color, at, size, angle, zone }) {
    const { context, view } = this;
    const [x, y] = view.toScreen(...at);
    if (x < 0 || y < 0 || x > view.width || y > view.height) return;
    const height = kind === 'Zone' && view.width > 500 ? 13 : 11;
    const room = { Zone: 2.5 * size, Line: size, Street: size, Point: Infinity }[kind] * view.scale;
    if (room < 0.55 * height * text.length) return;
    context.font = `${kind === 'Zone' ? '600' : 'italic'} ${height}px ${this.theme.font}`;
    const length = context.measureText(text).width + 6;
    const turn = angle * Math.PI / 180;
    const [sine, cosine] = [Math.sin, Math.cos].map(part => Math.abs(part(turn)));
    const box = [length * cosine + height * sine, length * sine + height * cosine + 2];
    const nudges = {
      Zone: MapSigns.NUDGES.filter(([, down]) => Math.abs(down) <= Math.max(16, size * view.scale / 2)),
      Line: [[0, 0]],
      Street: [[11 * Math.sin(turn), -11 * Math.cos(turn)]],
      Point: [[0, -11], [0, 12]],
    }[kind];
    const about = kind === 'Zone' ? { target: { level: 'zones', index: zone } } : { text: kind !== 'Point' && text };
    const nudge = nudges.find(([right, down]) => this.claim(x + right, y + down, ...box, about));
    if (!nudge) return;
    context.save();
    context.translate(x + nudge[0], y + nudge[1]);
    context.rotate(turn);
    context.strokeStyle = '#ffffffe0';
    context.lineWidth = 3.2;
    context.strokeText(text, 0, 0);
    context.fillStyle = color;
    context.fillText(text, 0, 0);
    context.restore();
  }

  scaleBar(bars) {
    const { context, view } = this;
    const bar = bars.findLast(({ length }) => length * view.scale <= Math.min(140, view.width / 3)) ?? bars[0];
    const x = 16;
    const y = view.height - 14;
    const length = bar.length * view.scale;
    context.font = `12px ${this.theme.font}`;
    context.textAlign = 'left';
    context.fillStyle = '#ffffffd9';
    context.fillRect(x - 6, y - 14, length + context.measureText(bar.label).width + 20, 22);
    this.stroke(new Path2D(`M${x} ${y - 6}v6h${length}v-6`), this.theme.ink, 1.2);
    context.fillStyle = this.theme.ink;
    context.fillText(bar.label, x + length + 8, y - 3);
  }

  dot(x, y, radius, color) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = color;
    this.context.fill();
  }

  stroke(path, color, width) {
    this.context.strokeStyle = color;
    this.context.lineWidth = width;
    this.context.stroke(path);
  }
}
