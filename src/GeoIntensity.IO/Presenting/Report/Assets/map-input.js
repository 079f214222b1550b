const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOM_STEP = 1.6;

// A wheel reports lines or pixels, and a touchpad's pinch arrives as a wheel with Ctrl.
const ZOOM_PER_LINE = 0.08;
const ZOOM_PER_PIXEL = 0.0025;
const ZOOM_PER_PINCH = 0.008;
const LARGEST_PINCH = 50;

/** Drag, pinch, wheel, hover and tap. `point` and `choose` take a target, or null, and the pixel. */
function listenToPointers(map, { point, choose }) {
  const { canvas, view } = map;
  const pressed = new Map();
  let travel = 0;

  canvas.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    travel = pressed.size > 1 ? Infinity : 0;
  });

  canvas.addEventListener('pointermove', event => {
    const now = [event.offsetX, event.offsetY];
    const before = pressed.get(event.pointerId);
    if (!before) {
      point(map.targetAt(...now), now);
      return;
    }
    pressed.set(event.pointerId, now);
    travel += Math.hypot(now[0] - before[0], now[1] - before[1]);
    const other = [...pressed.values()].find(position => position !== now);
    view.panBy((now[0] - before[0]) / pressed.size, (now[1] - before[1]) / pressed.size);
    if (other) {
      const gap = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      view.zoomBy(gap(now) / gap(before), (now[0] + other[0]) / 2, (now[1] + other[1]) / 2);
    }
    point(null);
    map.moved();
  });

  canvas.addEventListener('pointerup', event => {
    const at = [event.offsetX, event.offsetY];
    if (pressed.delete(event.pointerId) && travel < 8) choose(map.targetAt(...at), at);
  });
  canvas.addEventListener('pointercancel', event => pressed.delete(event.pointerId));
  canvas.addEventListener('pointerleave', event => event.pointerType === 'touch' || point(null));

  canvas.addEventListener('wheel', event => {
    // The wheel alone scrolls the page, so that a reader can get past the map.
    if (!event.ctrlKey && !event.metaKey) {
      showBriefly(byId('wheel'));
      return;
    }
    event.preventDefault();
    const perPixel = Math.abs(event.deltaY) < LARGEST_PINCH ? ZOOM_PER_PINCH : ZOOM_PER_PIXEL;
    view.zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? ZOOM_PER_LINE : perPixel)), event.offsetX, event.offsetY);
    map.moved();
  }, { passive: false });
}

function showBriefly(hint) {
  hint.hidden = false;
  clearTimeout(hint.timer);
  hint.timer = setTimeout(() => { hint.hidden = true; }, 1200);
}

/** The target that an arrow key leads to. The first key picks the first place of the lists. */
function nextTarget(map, arrow) {
  const { chosen } = map;
  if (!chosen) return firstTarget(map) ?? { level: map.level, index: 0 };
  return { level: chosen.level, index: map[chosen.level].neighbor(chosen.index, arrow) };
}

function firstTarget({ features, values, level }) {
  if (features.count > 0) return { level: 'features', index: 0 };
  return values.first === null ? null : { level, index: values.first };
}

function listenToKeys(map, { choose }) {
  const { canvas, view } = map;
  canvas.addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) view.panBy(-80 * arrow[0], -80 * arrow[1]);
    else if (arrow) choose(nextTarget(map, arrow));
    else if (event.key === '+' || event.key === '=') view.zoomBy(ZOOM_STEP);
    else if (event.key === '-') view.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') view.reset();
    else if (event.key === 'Escape') choose(null);
    else return;
    event.preventDefault();
    map.moved();
  });
}
