/** Positions are CSS pixels in the canvas. */
export interface Gestures {
  pan(dx: number, dy: number): void;
  /** About the given position, or else near the middle of the map. */
  zoom(factor: number, about?: readonly [number, number]): void;
  fit(): void;
  hover(x: number, y: number): void;
  click(x: number, y: number): void;
}

export const ZOOM_STEP = 1.6;
const KEY_STEP = 60;
/** A hand that moves less than this between press and release meant a click. */
const TREMOR = 4;

export function listenTo(canvas: HTMLCanvasElement, on: Gestures): void {
  let press: { x: number; y: number; dragged: boolean } | undefined;
  canvas.addEventListener("pointerdown", ({ offsetX: x, offsetY: y, pointerId, button, isPrimary }) => {
    if (button > 1 || !isPrimary) return;
    press = { x, y, dragged: button === 1 };
    canvas.setPointerCapture(pointerId);
  });
  canvas.addEventListener("pointermove", ({ offsetX: x, offsetY: y, isPrimary }) => {
    if (!press) return on.hover(x, y);
    if (!isPrimary || (!press.dragged && Math.hypot(x - press.x, y - press.y) < TREMOR)) return;
    on.pan(x - press.x, y - press.y);
    press = { x, y, dragged: true };
  });
  canvas.addEventListener("pointerup", ({ offsetX, offsetY }) => {
    if (press && !press.dragged) on.click(offsetX, offsetY);
    press = undefined;
  });
  canvas.addEventListener("pointercancel", () => (press = undefined));
  canvas.addEventListener("pointerleave", () => on.hover(-1, -1));

  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns with the control key held.
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    on.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 400), [event.offsetX, event.offsetY]);
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => on.pan(KEY_STEP, 0),
    ArrowRight: () => on.pan(-KEY_STEP, 0),
    ArrowUp: () => on.pan(0, KEY_STEP),
    ArrowDown: () => on.pan(0, -KEY_STEP),
    "+": () => on.zoom(ZOOM_STEP),
    "=": () => on.zoom(ZOOM_STEP),
    "-": () => on.zoom(1 / ZOOM_STEP),
    "0": () => on.fit(),
  };
  addEventListener("keydown", (event) => {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  });
}
