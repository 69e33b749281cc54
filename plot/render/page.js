// @ts-check
"use strict";

/** @typedef {{Min: number, Max: number}} Interval */
/** @typedef {{label: string, points: string}} Frame */
/** @typedef {{label: string, ink: string}} Entry */
/**
 * On a log axis, the interval and the points are logarithms. As many frames as there are inks are shown together.
 * @typedef {{x: Interval, y: Interval, log: [boolean, boolean], equal: boolean, fps: number, empty: boolean,
 *   inks: string[], legend: Entry[], frames: Frame[]}} Data
 */
/** A value and its label, which is empty for a minor tick. @typedef {[number, string]} Tick */
/** @typedef {[number, number]} Point */

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const data = JSON.parse(element("data").textContent ?? "");
const plot = element("plot");
const slider = /** @type {HTMLInputElement} */ (element("slider"));

/** @type {Float32Array[]} */
const curves = data.frames.map((f) => new Float32Array(Uint8Array.from(atob(f.points), (c) => c.charCodeAt(0)).buffer));

/** How many places the slider has. */
const moments = curves.length / Math.max(1, data.inks.length);

/** The plot area, in pixels. */
const box = { left: 64, top: 8, width: 1, height: 1 };
/** The centre of the view, and how many times the first view it spans. */
const camera = { x: 0, y: 0, zoom: 1 };
/** The pointers that are down. @type {Map<number, Point>} */
const pressed = new Map();
let timer = 0;

/** @type {(i: Interval) => number} */
const span = (i) => i.Max - i.Min;

/** Returns the units in a pixel, along each axis. @returns {Point} */
function units() {
  const x = (camera.zoom * span(data.x)) / box.width;
  const y = (camera.zoom * span(data.y)) / box.height;
  return data.equal ? [Math.max(x, y), Math.max(x, y)] : [x, y];
}

/** @param {number} x @param {number} y @returns {Point} */
function toPixel(x, y) {
  const [ux, uy] = units();
  return [box.left + box.width / 2 + (x - camera.x) / ux, box.top + box.height / 2 - (y - camera.y) / uy];
}

/** @param {Point} pixel @returns {Point} */
function toPlane([x, y]) {
  const [ux, uy] = units();
  return [camera.x + (x - box.left - box.width / 2) * ux, camera.y - (y - box.top - box.height / 2) * uy];
}

/** Writes a value to the given precision. @param {number} value @param {number} step @returns {string} */
function format(value, step) {
  const last = Math.floor(Math.log10(step) + 1e-9);
  const size = Math.abs(value);
  if (size < step / 2) return "0";
  const decimals = Math.min(16, Math.max(0, Math.floor(Math.log10(size)) - last));
  const plain = (size < 1e7 && last >= -6) || (decimals > 2 && size < 1e15 && size >= 1e-9);
  return plain ? value.toFixed(Math.min(25, Math.max(0, -last))) : value.toExponential(decimals);
}

/** Returns round values. @param {number} from @param {number} to @param {number} least @returns {Tick[]} */
function ticks(from, to, least) {
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((m) => m * power >= least) ?? 10);
  const first = Math.ceil(from / step);
  const count = Math.min(200, Math.floor(to / step) - first + 1) || 0;
  return Array.from({ length: count }, (_, i) => [(first + i) * step, format((first + i) * step, step)]);
}

/** Is like ticks, for a range of logarithms. @param {number} from @param {number} to @param {number} least @returns {Tick[]} */
function logTicks(from, to, least) {
  if (to - from < 1) {
    return ticks(10 ** from, 10 ** to, 10 ** to * (1 - 10 ** -least)).map(([value, text]) => [Math.log10(value), text]);
  }
  /** @type {(digit: number, power: number) => string} */
  const name = (digit, power) => (power < -3 || power > 4 ? `${digit}e${power}` : (digit * 10 ** power).toFixed(Math.max(0, -power)));
  if (least > 1 && to - from >= 2) return ticks(from, to, least).map(([power]) => [power, name(1, power)]);
  const digits = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const named = least <= 0.045 ? digits : least <= 0.3 || to - from < 2 ? [1, 2, 5] : [1];
  /** @type {Tick[]} */
  const marks = [];
  for (let power = Math.floor(from); power <= to + 1e-9; power++) {
    for (const digit of digits) marks.push([power + Math.log10(digit), named.includes(digit) ? name(digit, power) : ""]);
  }
  return marks.filter(([value]) => from - 1e-9 <= value && value <= to + 1e-9);
}

/** Writes a coordinate to the precision of a pixel. @param {number} value @param {number} unit @param {boolean} log @returns {string} */
function coordinate(value, unit, log) {
  if (!log) return format(value, unit);
  if (Math.abs(value) > 300) return `1e${Math.round(value)}`;
  return format(10 ** value, 10 ** value * Math.min(1, unit * Math.LN10));
}

/** @param {string} text @param {number} x @param {number} y @param {string} anchor @returns {Element} */
function label(text, x, y, anchor) {
  const node = document.createElementNS(plot.namespaceURI, "text");
  node.setAttribute("transform", `translate(${x} ${y})`);
  node.setAttribute("text-anchor", anchor);
  node.textContent = text;
  return node;
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `12px ${getComputedStyle(plot).fontFamily}`;

/** Returns the pixels that the longest label takes. @param {Tick[]} marks @returns {number} */
function widest(marks) {
  return Math.ceil(Math.max(0, ...marks.map(([, text]) => ruler.measureText(text).width)));
}

/** Sizes the box for a left margin, and returns the ticks of x and y. @param {DOMRect} bounds @param {number} left @returns {Tick[][]} */
function layOut(bounds, left) {
  box.left = left;
  box.width = Math.max(1, Math.floor(bounds.width) - left - (bounds.width < 520 ? 12 : 22));
  box.height = Math.max(1, Math.floor(bounds.height) - box.top - 26);
  const [x0, y1] = toPlane([box.left, box.top]);
  const [x1, y0] = toPlane([box.left + box.width, box.top + box.height]);
  const [ux, uy] = units();
  const [xTicks, yTicks] = data.log.map((log) => (log ? logTicks : ticks));
  const apart = Math.max(50, widest(xTicks(x0, x1, 50 * ux)) + 16);
  return [xTicks(x0, x1, apart * ux), yTicks(y0, y1, (data.equal ? apart : 44) * uy)];
}

/** Removes each label that is cut off or touches an earlier one. @param {Element[]} labels @param {DOMRect} bounds @returns {void} */
function removeClashes(labels, bounds) {
  /** @type {DOMRect[]} */
  const kept = [];
  labels.map((node) => node.getBoundingClientRect()).forEach((r, i) => {
    const clashes = kept.some((k) => r.left < k.right + 2 && k.left < r.right + 2 && r.top < k.bottom && k.top < r.bottom);
    if (clashes || r.left < bounds.left || r.right > bounds.right || r.top < bounds.top) labels[i].remove();
    else kept.push(r);
  });
}

/** @returns {void} */
function drawAxes() {
  const bounds = plot.getBoundingClientRect();
  const least = bounds.width < 520 ? 40 : 64;
  const [xTicks, yTicks] = layOut(bounds, Math.max(least, widest(layOut(bounds, least)[1]) + 12));
  const paths = { minor: "", grid: "", axes: "" };
  /** @type {(text: string) => keyof typeof paths} */
  const kind = (text) => (text === "" ? "minor" : text === "0" ? "axes" : "grid");
  /** @type {Element[]} */
  const labels = [];
  for (const [value, text] of xTicks) {
    const x = Math.floor(toPixel(value, 0)[0]) + 0.5;
    paths[kind(text)] += `M${x} ${box.top}v${box.height}`;
    if (text) labels.push(label(text, x, box.top + box.height + 18, "middle"));
  }
  for (const [value, text] of yTicks) {
    const y = Math.floor(toPixel(0, value)[1]) + 0.5;
    paths[kind(text)] += `M${box.left} ${y}h${box.width}`;
    if (text) labels.push(label(text, box.left - 8, y + 4, "end"));
  }
  for (const [id, path] of Object.entries(paths)) element(id).setAttribute("d", path);
  element("border").setAttribute("d", `M${box.left + 0.5} ${box.top + 0.5}h${box.width}v${box.height}h${-box.width}z`);
  element("labels").replaceChildren(...labels);
  removeClashes(labels, bounds);
}

/** Returns the shares of the way from p to q between which the line is in the box. @param {Point} p @param {Point} q @returns {Point} */
function clip([x, y], q) {
  const dx = q[0] - x, dy = q[1] - y;
  let enter = 0, leave = 1;
  for (const [toward, room] of [[-dx, x - box.left], [dx, box.left + box.width - x], [-dy, y - box.top], [dy, box.top + box.height - y]]) {
    if (toward < 0) enter = Math.max(enter, room / toward);
    else if (toward > 0) leave = Math.min(leave, room / toward);
    else if (room < 0) leave = -1;
  }
  return [enter, leave];
}

/** Returns the path data for one unbroken piece. @param {Point[]} points @returns {string} */
function trace(points) {
  let path = "", joined = false;
  for (let i = 1; i < points.length; i++) {
    const p = points[i - 1], q = points[i];
    const [enter, leave] = clip(p, q);
    /** @type {(share: number) => string} */
    const at = (share) => `${(p[0] + share * (q[0] - p[0])).toFixed(1)} ${(p[1] + share * (q[1] - p[1])).toFixed(1)}`;
    if (enter <= leave) path += `${joined ? "" : "M" + at(enter)}L${at(leave)}`;
    joined = enter <= leave && leave === 1;
  }
  return path;
}

/** Returns the path data for the lines of a frame, and for its dots. @param {Float32Array} values @returns {string[]} */
function traceFrame(values) {
  const paths = { curve: "", dots: "" };
  /** @type {Point[]} */
  let piece = [];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) {
      piece.push(toPixel(data.x.Min + values[i] * span(data.x), data.y.Min + values[++i] * span(data.y)));
      continue;
    }
    const [first] = piece;
    if (piece.every((p) => p[0] === first[0] && p[1] === first[1])) paths.dots += trace([first, first]);
    else paths.curve += trace(piece);
    piece = [];
  }
  return [paths.curve, paths.dots];
}

/** Adds the legend, and a pair of paths for each ink. @returns {void} */
function addInks() {
  for (const { label, ink } of data.legend) {
    const item = document.createElement("li"), stroke = document.createElement("span");
    stroke.className = "inked";
    stroke.style.background = ink;
    item.append(stroke, label);
    element("legend").append(item);
  }
  if (data.legend.length === 0) return;
  const pair = [element("curve"), element("dots")];
  element("curves").classList.add("inked");
  element("curves").replaceChildren(...data.inks.flatMap((ink, i) => pair.map((model) => {
    const path = /** @type {Element} */ (model.cloneNode());
    if (i > 0) path.removeAttribute("id");
    path.setAttribute("stroke", ink);
    return path;
  })));
}

/** @returns {void} */
function drawCurve() {
  const first = slider.valueAsNumber * data.inks.length;
  const paths = curves.slice(first, first + data.inks.length).flatMap(traceFrame);
  paths.forEach((path, i) => element("curves").children[i].setAttribute("d", path));
  const time = data.frames[first]?.label ?? "";
  element("time").textContent = time;
  slider.setAttribute("aria-valuetext", time);
}

/** @returns {void} */
function draw() {
  drawAxes();
  drawCurve();
}

/** @returns {void} */
function resetView() {
  Object.assign(camera, { x: data.x.Min + span(data.x) / 2, y: data.y.Min + span(data.y) / 2, zoom: 1 });
  draw();
}

/** Zooms by factor, and moves what was under one pixel to another. @param {Point} from @param {Point} to @param {number} factor @returns {void} */
function moveView(from, to, factor) {
  const [x, y] = toPlane(from);
  camera.zoom = Math.min(1e4, 1.7e308 / Math.max(span(data.x), span(data.y)), Math.max(1e-4, camera.zoom * factor));
  const [newX, newY] = toPlane(to);
  camera.x += x - newX;
  camera.y += y - newY;
  draw();
}

/** @param {boolean} playing @returns {void} */
function setPlaying(playing) {
  clearInterval(timer);
  timer = !playing || moments < 2 ? 0 : setInterval(() => {
    slider.valueAsNumber = (slider.valueAsNumber + 1) % moments;
    drawCurve();
  }, 1000 / data.fps);
  element("play").textContent = timer ? "Pause" : "Play";
}

/** @param {MouseEvent} event @returns {Point} */
function place(event) {
  const bounds = plot.getBoundingClientRect();
  return [event.clientX - bounds.left, event.clientY - bounds.top];
}

/** @param {Point} pixel @returns {void} */
function showCoordinates(pixel) {
  const [x, y] = toPlane(pixel), [ux, uy] = units();
  element("pointer").textContent = `x = ${coordinate(x, ux, data.log[0])}, y = ${coordinate(y, uy, data.log[1])}`;
}

plot.addEventListener("pointerdown", (event) => {
  showCoordinates(place(event)); // a tap has no move
  plot.setPointerCapture(event.pointerId);
  pressed.set(event.pointerId, place(event));
});
plot.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
plot.addEventListener("pointerup", (event) => pressed.delete(event.pointerId));
plot.addEventListener("pointermove", (event) => {
  const now = place(event), before = pressed.get(event.pointerId);
  if (before) {
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    /** @type {(p: Point, q: Point) => number} */
    const distance = (p, q) => Math.max(1, Math.hypot(p[0] - q[0], p[1] - q[1]));
    if (other) moveView(other, other, distance(before, other) / distance(now, other));
    else moveView(before, now, 1);
    pressed.set(event.pointerId, now);
  }
  showCoordinates(now);
});
plot.addEventListener("wheel", (event) => {
  event.preventDefault();
  moveView(place(event), place(event), Math.exp((event.deltaY * (event.deltaMode ? 30 : 1)) / 500));
}, { passive: false });
plot.addEventListener("dblclick", resetView);
element("reset").addEventListener("click", resetView);
element("play").addEventListener("click", () => setPlaying(!timer));
slider.addEventListener("input", () => {
  setPlaying(false);
  drawCurve();
});
addEventListener("keydown", (event) => {
  if (event.key === " " && !(event.target instanceof HTMLButtonElement)) setPlaying(!timer);
});
addEventListener("resize", draw);

slider.max = String(Math.max(0, moments - 1));
element("player").hidden = !data.frames[0]?.label;
element("empty").textContent = data.empty ? "no defined points" : "";
addInks();
resetView();
setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
