// The page itself: search, answer and legend. Text is only ever inserted as text.

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Return text as nodes, with the subscripts of symbols such as Δc0 and t_w0 set as subscripts.
function typeset(text) {
  const unbroken = text.replaceAll(" °C", "\u00a0°C").replace(/(?<=\d) (?=(k?m|к?м)(?!\p{L}))/gu, "\u00a0");
  return unbroken.split(/(Δ(?:c0|w0|mc|mw|ec|ew|[cwp])\b|θ\d|\bt_(?:c0|w0|0c|0w|[cw])\b)/).flatMap(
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
    byId("choices").oninput = byId("elevation_m").oninput = () => this.showValues();
    byId("choices").open = matchMedia("(min-width: 900px)").matches;
    byId("print").onclick = () => print();
    addEventListener("beforeprint", () => (byId("sources").open = true));
    byId("closer").onclick = () => this.map.move(2);
    byId("farther").onclick = () => this.map.move(0.5);
    fill("references", "p", data.references);
    this.showLayer();
    this.say("");
    this.showValues();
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
    this.site = null;
    byId("message").textContent = message;
    byId("elevation_m").value = ""; // it was another site's
    byId("answer").hidden = byId("hint").hidden = true;
    this.list([]);
    this.map.mark(null, {});
  }

  search(typed) {
    const point = parseReference(this.data, typed) ?? parsePoint(typed);
    if (point) return point.refusal ? this.say(point.refusal) : this.showSite(point, point);
    const pick = pickTown(this.data, typed);
    return pick ? this.showSite(pick.town, pick) : this.ask(typed);
  }

  ask(typed) {
    const listed = listTowns(this.data, typed);
    this.say(listed.length ? "" : whyNotFound(this.data, typed));
    byId("hint").hidden = Boolean(typed.trim());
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
    const home = Math.abs(site.lat) <= 90 && Math.abs(site.lon) <= 180 && homeFace(data, around);
    if (picked || site.town) byId("query").value = site.town ? site.label : "";
    const gap = site.town ? site.refusal : gapAt(data, around);
    if (gap) return this.say(gap);
    if (!home && !site.town) {
      const swapped = !picked && homeFace(data, facesByDistance(data.faces, site.lat, site.lon));
      return this.say(`${data.texts.outside} ${swapped ? data.texts.swapped : ""}`.trim());
    }
    this.say("");
    const [answer, warnings, ownNotes] = site.town ? site.entry : home.face.entry;
    const measured = site.town ? { warnings: [], ground: site.ground } : measure(data, site, around, home);
    const degrees = (value) => figure(data, Number(value.toFixed(5)));
    this.site = {
      ...measured,
      answer: data.answers[answer],
      position: worded(data.texts.position, { lat: degrees(site.lat), lon: degrees(site.lon) }),
      warnings: [...doubts, ...measured.warnings, ...data.lines[warnings]],
      notes: [...notes, ...data.lines[ownNotes]],
    };
    byId("place").textContent = site.town ? site.label : this.site.answer.region;
    this.showValues();
    byId("answer").hidden = false;
    this.map.mark(site, { bringIntoView: !picked });
    // A phone's keyboard would cover the answer.
    if (matchMedia("(pointer: coarse)").matches) byId("query").blur();
    // On a phone the values lie below the map, out of sight.
    if (!picked) byId("governing").scrollIntoView({ block: "nearest" });
  }

  showValues() {
    const { data, site } = this;
    const { choices, line, faults } = readControls(data);
    byId("chosen").textContent = byId("printed-choices").textContent = line;
    if (!site) return;
    const found = faults.length ? {} : design(data, site, choices);
    fill("faults", "li", found.refusal ? [found.refusal] : faults);
    byId("position").textContent = [site.position, found.height].filter(Boolean).join("; ");
    byId("result").hidden = !found.methods;
    if (!found.methods) return;
    showGoverning(data, found);
    showMethods(found);
    const daggered = byId("values").textContent.includes("†");
    fill("warnings", "li", [...new Set(found.warnings)]);
    fill("zones", "li", found.zones);
    fill("notes", "p", [...(daggered ? [data.texts.dagger] : []), ...found.notes]);
  }
}

const headed = (tag, text, aside) => element(tag, ...typeset(text), ...(aside ? [element("small", aside)] : []));

function fillTable(id, headings, rows) {
  const lines = rows.map((cells) => element("tr", ...cells));
  byId(id).replaceChildren(element("thead", element("tr", ...headings)), element("tbody", ...lines));
}

function showGoverning({ texts, differences }, { governing, methods }) {
  const code = methods.find(({ key }) => key === CODE);
  const headings = [texts.designFor, "°C", texts.governingMethod];
  if (code) headings.push(worded(texts.codeInForce, { code: texts.codeName }));
  const rows = governing.map(({ key, method }) => [
    headed("th", differences[key][0], texts[key]),
    element("td", method.texts[key]),
    headed("td", `${method.title} `, `(${method.standing})`),
    ...(code ? [element("td", code.texts[key])] : []),
  ]);
  fillTable("governing", headings.map((text) => element("th", text)), rows);
  byId("governing").hidden = !rows.length;
  const reversed = governing.filter(({ sign, value }) => sign * value < 0);
  fill("reversed", "p", reversed.map(({ sign }) => (sign < 0 ? texts.neverColder : texts.neverWarmer)));
}

function showMethods({ methods, rows }) {
  const headings = methods.map(({ title, standing }) => headed("th", title, standing));
  const lines = rows.map(([key, symbol, title]) => [
    headed("th", symbol, title),
    ...methods.map(({ texts }) => element("td", texts[key] ?? "—")),
  ]);
  fillTable("values", [element("th", "°C"), ...headings], lines);
  byId("design").hidden = !rows.length;
}

loadData().then((data) => new Page(data));
