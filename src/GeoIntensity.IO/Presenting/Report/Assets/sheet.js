/** A canvas that can be drawn on in the screen's pixels or in the map's units. */
class Sheet {
  constructor(view, canvas = document.createElement('canvas')) {
    this.view = view;
    this.canvas = canvas;
    this.context = canvas.getContext('2d');
  }

  resize(ratio) {
    this.ratio = ratio;
    this.canvas.width = Math.max(1, Math.round(this.view.width * ratio));
    this.canvas.height = Math.max(1, Math.round(this.view.height * ratio));
  }

  clear() {
    const { context, canvas } = this;
    context.resetTransform();
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.lineJoin = 'round';
  }

  usePixels() {
    this.context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
  }

  /** Counts in the map's units, from a point of the map. */
  useMapUnits(x = 0, y = 0) {
    const [px, py] = this.view.toScreen(x, y);
    const scale = this.ratio * this.view.scale;
    this.context.setTransform(scale, 0, 0, scale, this.ratio * px, this.ratio * py);
  }

  /** Strokes a path that is in the map's units. The width is in pixels. */
  stroke(path, color, width) {
    this.context.strokeStyle = color;
    this.context.lineWidth = width / this.view.scale;
    this.context.stroke(path);
  }

  /** Strokes a place once for each pair of colour and width. */
  outline(places, place, ...strokes) {
    this.useMapUnits(...places.spot(place));
    this.context.lineCap = 'round';
    for (const [color, width] of strokes) this.stroke(places.path(place), color, width);
  }
}
