// The page itself: search, answer and legend. Text is only ever inserted as text.

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Return text as nodes, with the subscripts of symbols such as Δc0 and t_w0 set as subscripts.
function typeset(text) {
  const unbroken = text.replaceAll(" °C", "\u00a0°C");
  return unbroken.split(/(Δ(?:c0|w0|mc|mw|ec|ew|p)\b|\bt_(?:c0|w0|0c|0w)\b)/).flatMap(
    (run, at) => (at % 2 ? [run[0], element("sub", run.slice(1).replace("_", ""))] : [run]),
  );
}

function fill(id, tag, lines) {
  byId(id).replaceChildren(...lines.map((line) => element(tag, ...typeset(line))));
}

async function loadData() {
  const bytes = Uint8Array.from(atob(byId("data").textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const data = await new Response(stream).json();
  unpackFaces(data);
  unpackTowns(data);
  return data;
}

class Page {
  constructor(data) {
    this.data = data;
    this.map = new ZoneMap(byId("map"), data, (point) => this.showSite(point, { picked: true }));
    byId("search").onsubmit = (event) => {
      event.preventDefault();
      this.search(byId("query").value);
    };
    byId("search").onkeydown = (event) => this.walkMatches(event);
    byId("query").oninput = () => this.list(listTowns(data, byId("query").value));
    byId("layer").onchange = () => this.showLayer();
    byId("life").onchange = byId("eta").onchange = () => this.showTable();
    byId("closer").onclick = () => this.map.move(2);
    byId("farther").onclick = () => this.map.move(0.5);
    fill("references", "p", data.references);
    this.showLayer();
    this.say("");
    byId("hint").hidden = false;
  }

  showLayer() {
    const layer = this.data.layers[byId("layer").selectedIndex];
    this.map.show(byId("layer").selectedIndex);
    fill("title", "span", [layer.title]);
    fill("subtitle", "span", [layer.subtitle]);
    fill("legend-heading", "span", [layer.legend_heading]);
    fill("swatches", "li", layer.labels);
    layer.colours.forEach((colour, at) => (byId("swatches").children[at].style.borderColor = colour));
    fill("method", "p", layer.notes);
    byId("credits").textContent = layer.credits.join("; ");
  }

  // Put a message where the answer was, so that old values never stand beside a new question.
  say(message) {
    byId("message").textContent = message;
    byId("answer").hidden = byId("hint").hidden = true;
    this.list([]);
    this.map.mark(null, {});
  }

  search(typed) {
    const point = parsePoint(typed);
    if (point) return this.showSite(point);
    const pick = pickTown(this.data, typed);
    return pick ? this.showSite(pick.town, pick) : this.ask(typed);
  }

  ask(typed) {
    const listed = listTowns(this.data, typed);
    this.say(listed.length ? "" : this.data.texts.unknown);
    this.list(listed);
    if (listed.length) byId("matches").prepend(element("p", this.data.texts.choose));
  }

  list(towns) {
    const buttons = towns.map((town) => {
      const onclick = () => this.showSite(town);
      return Object.assign(element("button", `${town.label} (${town.kind})`), { type: "button", onclick });
    });
    byId("matches").replaceChildren(...buttons);
  }

  walkMatches(event) {
    if (event.key === "Escape") this.list([]);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [byId("query"), ...byId("matches").querySelectorAll("button")];
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  }

  showSite(site, { picked = false, doubts = [], notes = [] } = {}) {
    const { data } = this;
    const around = facesByDistance(data.faces, site.lon, site.lat);
    const home = Math.abs(site.lat) <= 90 && homeFace(data, around);
    if (picked || site.town) byId("query").value = site.town ? site.label : "";
    const gap = gapAt(data, around);
    if (gap) return this.say(gap);
    if (!home && !site.town) {
      const swapped = !picked && homeFace(data, facesByDistance(data.faces, site.lat, site.lon));
      return this.say(`${data.texts.outside} ${swapped ? data.texts.swapped : ""}`.trim());
    }
    this.say("");
    const [answer, warnings, ownNotes] = site.town ? site.entry : home.face.entry;
    const measured = home && !site.rough ? measuredWarnings(data, site, around, home) : [];
    const degrees = (_, axis) => numberText(data, Number(site[axis].toFixed(5)));
    this.answer = data.answers[answer];
    byId("place").textContent = site.town ? site.label : this.answer.region;
    byId("position").textContent = data.texts.position.replace(/{(\w+)}/g, degrees);
    this.warnings = [...doubts, ...measured, ...data.lines[warnings]];
    fill("zones", "li", this.answer.zones);
    fill("notes", "p", [...notes, ...data.lines[ownNotes], ...this.answer.notes]);
    this.showTable();
    byId("answer").hidden = false;
    this.map.mark(site, { bringIntoView: !picked });
    // A phone's keyboard would cover the answer.
    if (matchMedia("(pointer: coarse)").matches) byId("query").blur();
  }

  showTable() {
    const life = byId("life").selectedIndex;
    const choice = life * byId("eta").length + byId("eta").selectedIndex;
    const columns = this.answer.columns.map((at) => this.data.columns[at]);
    fill("warnings", "li", [...this.warnings, ...this.answer.shortfalls[life]]);
    fill("headline", "p", columns.flatMap((column) => column.headlines[life] ?? []));
    const heading = (text, aside) => element("th", ...typeset(text), element("small", aside));
    const headings = columns.map((column) => heading(column.title, column.standing));
    const rows = this.data.rows.flatMap(([symbol, title]) => {
      const cells = columns.map((column) => column.cells[choice][symbol]);
      const filled = cells.map((cell) => element("td", cell ?? "—"));
      return cells.some(Boolean) ? [element("tr", heading(symbol, title), ...filled)] : [];
    });
    const head = element("thead", element("tr", element("th", "°C"), ...headings));
    byId("values").replaceChildren(head, element("tbody", ...rows));
    byId("design").hidden = !rows.length;
    byId("choices").hidden = columns.every((column) =>
      column.cells.every((cells) => JSON.stringify(cells) === JSON.stringify(column.cells[0])),
    );
  }
}

loadData().then((data) => new Page(data));
