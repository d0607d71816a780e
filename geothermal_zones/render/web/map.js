// The map: drawn in Mercator on a canvas, and moved by mouse or fingers.

const INK = "#1a1a1a";
const MOST_ZOOM = 600;
const CLICK_SLACK_PX = 6;

const mercator = (lon, lat) => [lon, -Math.asinh(Math.tan(lat * RADIANS)) / RADIANS];
const latitudeOf = (y) => Math.atan(Math.sinh(-y * RADIANS)) / RADIANS;

class ZoneMap {
  constructor(canvas, data, onPick) {
    Object.assign(this, { canvas, data, onPick, zoom: 1, marker: null, pointers: new Map() });
    this.faces = data.faces.filter((face) => face.entry);
    this.towns = data.showCities ? data.towns.filter((town) => !town.rough) : [];
    this.segments = this.sharedSegments();
    const ends = this.segments.map((segment) => segment.from);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      ends.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]),
    );
    this.middle = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
    this.span = [0, 1].map((axis) => high[axis] - low[axis]);
    this.centre = [...this.middle];
    this.listen();
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  // Return each stretch of line once, with the faces on its sides.
  sharedSegments() {
    const segments = new Map();
    for (const face of this.faces) {
      for (const ring of face.rings) {
        for (let at = 1; at < ring.length; at++) {
          const twin = segments.get(`${ring[at]} ${ring[at - 1]}`);
          if (twin) twin.right = face;
          else {
            const [from, to] = [mercator(...ring[at - 1]), mercator(...ring[at])];
            segments.set(`${ring[at - 1]} ${ring[at]}`, { from, to, left: face });
          }
        }
      }
    }
    return [...segments.values()];
  }

  // Paths start from the map's middle, because a canvas keeps only seven digits.
  show(index) {
    const local = ([x, y]) => [x - this.middle[0], y - this.middle[1]];
    this.layer = this.data.layers[index];
    this.fills = this.layer.colours.map(() => new Path2D());
    for (const face of this.faces) {
      for (const ring of face.rings) {
        const path = this.fills[face.shown[index]];
        ring.forEach((point, at) => path?.[at ? "lineTo" : "moveTo"](...local(mercator(...point))));
      }
    }
    const [borders, outline, edges] = [new Path2D(), new Path2D(), new Path2D()];
    this.lines = [[borders, "#4d4d4d", 0.6], [outline, INK, 0.8], [edges, INK, 1.4]];
    let last = {};
    for (const { from, to, left, right } of this.segments) {
      const isEdge = right && left.shown[index] !== right.shown[index];
      const path = !right ? outline : isEdge ? edges : left.region !== right.region && borders;
      if (!path) continue;
      if (last.path !== path || `${last.to}` !== `${from}`) path.moveTo(...local(from));
      path.lineTo(...local(to));
      last = { path, to };
    }
    this.redraw();
  }

  mark(site, { bringIntoView }) {
    this.marker = site && mercator(site.lon, site.lat);
    if (site && bringIntoView) {
      this.centre = [...this.marker];
      this.zoom = Math.max(this.zoom, 3);
    }
    this.redraw();
  }

  get size() {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  get scale() {
    return 0.92 * this.zoom * Math.min(this.size[0] / this.span[0], this.size[1] / this.span[1]);
  }

  toPlane(pixel) {
    return pixel.map((at, axis) => this.centre[axis] + (at - this.size[axis] / 2) / this.scale);
  }

  // Zoom by a factor, and carry what is under one pixel to another.
  move(factor, from = this.size.map((side) => side / 2), to = from) {
    const held = this.toPlane(from);
    this.zoom = Math.min(MOST_ZOOM, Math.max(1, this.zoom * factor));
    const drifted = this.toPlane(to);
    this.centre = this.centre.map((at, axis) => {
      const reach = (this.span[axis] / 2) * Math.min(1, this.zoom - 1);
      const offset = at + held[axis] - drifted[axis] - this.middle[axis];
      return this.middle[axis] + Math.min(reach, Math.max(-reach, offset));
    });
    this.redraw();
  }

  listen() {
    const { canvas, pointers } = this;
    const pixel = (event) => {
      const box = canvas.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    const grip = () => {
      const [a, b = a] = pointers.values();
      const width = Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
      return { at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], width };
    };
    let travel = 0;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, pixel(event));
      travel = pointers.size === 1 && event.button === 0 ? 0 : Infinity;
    };
    canvas.onpointermove = (event) => {
      if (!pointers.has(event.pointerId)) return;
      const before = grip();
      pointers.set(event.pointerId, pixel(event));
      const after = grip();
      travel += Math.hypot(after.at[0] - before.at[0], after.at[1] - before.at[1]);
      this.move(after.width / before.width, before.at, after.at);
    };
    canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerup = (event) => {
      if (!pointers.delete(event.pointerId) || travel > CLICK_SLACK_PX) return;
      const [x, y] = this.toPlane(pixel(event));
      this.onPick({ lon: Number(x.toFixed(4)), lat: Number(latitudeOf(y).toFixed(4)) });
    };
    const onWheel = (event) => {
      event.preventDefault();
      this.move(Math.exp(-event.deltaY / (event.deltaMode ? 12 : 400)), pixel(event));
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { canvas, scale, size, centre } = this;
    const toPixel = (point) => point.map((at, axis) => (at - centre[axis]) * scale + size[axis] / 2);
    [canvas.width, canvas.height] = size.map((side) => Math.round(side * devicePixelRatio));
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = pen.lineCap = "round";
    pen.save();
    pen.translate(...toPixel(this.middle));
    pen.scale(scale, scale);
    this.fills.forEach((path, zone) => {
      pen.fillStyle = this.layer.colours[zone];
      pen.fill(path, "evenodd");
    });
    for (const [path, colour, width] of this.lines) {
      Object.assign(pen, { strokeStyle: colour, lineWidth: width / scale });
      pen.stroke(path);
    }
    pen.restore();
    this.drawLabels(pen, toPixel);
    this.drawScale(pen);
    if (this.marker) drawDot(pen, toPixel(this.marker), 6, "#d6162b", 2.5);
  }

  drawLabels(pen, toPixel) {
    const { scale, size } = this;
    const taken = [];
    const claim = (...box) => {
      const [left, top, right, bottom] = box;
      const clear = taken.every(([l, t, r, b]) => left > r || right < l || top > b || bottom < t);
      return clear && taken.push(box);
    };
    Object.assign(pen, { textBaseline: "middle", font: "bold 12px system-ui, sans-serif" });
    for (const [lon, lat, zone, room] of this.layer.spots) {
      const [x, y] = toPixel(mercator(lon, lat));
      const half = pen.measureText(this.layer.labels[zone]).width / 2 + 3;
      const fits = (room * scale) / Math.cos(lat * RADIANS) > 0.6 * half;
      if (!fits || !claim(x - half, y - 8, x + half, y + 8)) continue;
      pen.fillStyle = "#fff";
      pen.fillRect(x - half, y - 8, 2 * half, 16);
      pen.fillStyle = INK;
      pen.fillText(this.layer.labels[zone], x - half + 3, y + 1);
    }
    pen.font = "11px system-ui, sans-serif";
    let tries = (size[0] * size[1]) / 16000;
    for (const town of this.towns) {
      const [x, y] = toPixel(mercator(town.lon, town.lat));
      if (x < 0 || y < 0 || x > size[0] || y > size[1]) continue;
      if (tries-- < 0) break;
      const name = town.label.split(",")[0];
      const width = pen.measureText(name).width + 6;
      const left = [x, x - width - 6].find(
        (at) => at + width < size[0] && claim(at - 4, y - 8, at + width + 8, y + 8),
      );
      if (left === undefined) continue;
      drawDot(pen, [x, y], 2, INK, 1);
      drawText(pen, name, left + 6, y);
    }
  }

  drawScale(pen) {
    const kmPerPixel = kmPerDegree(latitudeOf(this.centre[1]))[0] / this.scale;
    const power = 10 ** Math.floor(Math.log10(90 * kmPerPixel));
    const km = [5, 2, 1].find((lead) => lead * power <= 90 * kmPerPixel) * power;
    pen.fillStyle = INK;
    pen.fillRect(10, this.size[1] - 12, km / kmPerPixel, 2);
    const text = `${figure(this.data, Number(km.toPrecision(1)))} ${this.data.texts.km}`;
    drawText(pen, text, 10, this.size[1] - 21);
  }
}

function drawDot(pen, [x, y], radius, colour, rim) {
  Object.assign(pen, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 2 * rim });
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.stroke();
  pen.fill();
}

function drawText(pen, text, x, y) {
  Object.assign(pen, { fillStyle: INK, strokeStyle: "#fffb", lineWidth: 2.5 });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}
