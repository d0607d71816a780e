// Map links, plus codes and MGRS references. Each reader returns { lon, lat }, { refusal }, or
// null for text of another kind. Patterns and constants are the library's (references.py).

function parseReference(data, typed) {
  const [tables, text] = [data.positions, typed.trim().replace(/\s+/g, " ")];
  const latin = respell(text.toUpperCase(), tables.lookalikes);
  return shortPlusCode(data, text) ?? linkPoint(tables, text) ?? plusCode(tables, latin) ?? mgrsPoint(tables, latin);
}

function linkPoint(tables, text) {
  const decoded = text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
  );
  const link = decoded.replace(/^[<> ]+|[<> ]+$/g, "").toLowerCase().replaceAll("&amp;", "&");
  if (!link.match(tables.knownLink) && !/^(https?:\/\/|www\.)/.test(link)) return null;
  const first = (patterns) => patterns.map((pattern) => link.match(pattern)).find(Boolean)?.groups;
  const service = tables.services.find(({ address }) => link.match(address));
  const pin = first(service?.pins ?? tables.namedPins);
  const code = link.match(/[/=]([0-9a-z]{8}\+[0-9a-z]*)(?![^/&?#])/)?.[1];
  const coded = !pin && code && link.match(tables.knownLink) && plusCode(tables, code.toUpperCase());
  if (coded) return coded;
  const found = pin ?? first(service?.views ?? []);
  if (!found) return { refusal: tables.texts.link };
  const isWide = !pin && (found.zoom < tables.leastZoom || found.span_m > tables.widestViewM);
  return isWide ? { refusal: tables.texts.coarse } : { lon: Number(found.lon), lat: Number(found.lat) };
}

function plusCode(tables, text) {
  const [code] = text.split(/[ ,]/);
  if (!code.match(tables.plusCode)) return null;
  if (code.indexOf("+") < 8) return { refusal: tables.texts.short };
  return code.includes("0") ? { refusal: tables.texts.coarse } : middleOfCode(tables, code);
}

function middleOfCode({ plusDigits }, code) {
  let [lat, lon, high, wide] = [-90, -180, 400, 400];
  [...code.replace("+", "")].forEach((letter, at) => {
    const digit = plusDigits.indexOf(letter);
    if (at >= 10) {
      lat += Math.floor(digit / 4) * (high /= 5);
      lon += (digit % 4) * (wide /= 4);
    } else if (at % 2) lon += digit * (wide /= 20);
    else lat += digit * (high /= 20);
  });
  return { lon: Number((lon + wide / 2).toFixed(9)), lat: Number((lat + high / 2).toFixed(9)) };
}

// A short code is completed by the settlement beside it, if that one is certain and well placed.
function shortPlusCode(data, text) {
  const tables = data.positions;
  const found = !text.includes("/") && text.match(new RegExp(tables.shortCode, "i"));
  if (!found || !/[a-z]/i.test(found[0])) return null;
  const place = text.split(found[0]).map((part) => part.replace(/^[ ,]+|[ ,]+$/g, "")).join(" ");
  const pick = pickTown(data, place);
  const code = found[0].toUpperCase();
  const missing = 8 - code.indexOf("+");
  if (!pick || pick.town.rough) return { refusal: tables.texts.short };
  const one = middleOfCode(tables, tables.plusDigits[0].repeat(missing) + code);
  const period = 20 ** (2 - missing / 2);
  const near = (axis) => Number((one[axis] + period * Math.round((pick.town[axis] - one[axis]) / period)).toFixed(9));
  const note = worded(tables.texts.near, { code, place: pick.town.label });
  return { lon: near("lon"), lat: near("lat"), doubts: pick.doubts, notes: [note, ...(pick.notes ?? [])] };
}

function mgrsPoint(tables, text) {
  const found = text.match(tables.mgrs);
  if (!found) return null;
  const [, number, band, column, row, first, second = ""] = found;
  const [zone, digits, letters] = [Number(number), first + second, tables.mgrsLetters];
  const half = digits.length / 2;
  const across = letters.substr(((zone - 1) % 3) * 8, 8).indexOf(column);
  const up = letters.slice(0, 20).indexOf(row);
  const isEven = Number.isInteger(half) && half <= 5 && [0, half].includes(second.length);
  if (zone < 1 || zone > 60 || across < 0 || up < 0 || !isEven) return { refusal: tables.texts.mgrs };
  if (half < 2) return { refusal: tables.texts.coarse };
  const metres = (squares, part) => 1e5 * (squares + (Number(part) + 0.5) / 10 ** half);
  const halfBand = band === "X" ? 6 : 4;
  const middle = 8 * (letters.indexOf(band) - 2) - 80 + halfBand;
  let north = metres(up - (zone % 2 ? 0 : 5), digits.slice(half));
  north += 2e6 * Math.round((middle * RADIANS * tables.radiusM - north) / 2e6);
  const [east, lat] = fromTransverseMercator(tables, metres(across + 1, digits.slice(0, half)) - 5e5, north);
  if (Math.abs(lat - middle) > halfBand + 0.1) return { refusal: tables.texts.mgrs };
  return { lon: ((6 * zone + 357 + east) % 360) - 180, lat };
}

function fromTransverseMercator({ radiusM, toSphere, toLatitude }, eastM, northM) {
  const series = (terms, of) => terms.reduce((sum, term, at) => sum + term * of(2 * (at + 1)), 0);
  const [x, y] = [eastM / radiusM, northM / radiusM];
  const north = y - series(toSphere, (k) => Math.sin(k * y) * Math.cosh(k * x));
  const east = x - series(toSphere, (k) => Math.cos(k * y) * Math.sinh(k * x));
  const lat = Math.asin(Math.sin(north) / Math.cosh(east));
  const angles = [Math.atan2(Math.sinh(east), Math.cos(north)), lat + series(toLatitude, (k) => Math.sin(k * lat))];
  return angles.map((angle) => angle / RADIANS);
}
