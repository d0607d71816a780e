// From typed text to coordinates or settlements.

const NUMBER = String.raw`\d{1,3}(?:[.,]\d+)?`;
const ANGLE = String.raw`([-+]?${NUMBER})(?: ?°(?: ?(${NUMBER}) ?'(?: ?(${NUMBER}) ?")?)?)? ?([nsew])?`;
const PAIR = new RegExp(`^${ANGLE}( ?[;,] ?| )${ANGLE}$`);
const MOST_MATCHES = 200;

// Read a pair, decimal or in degrees and minutes. Latitude is first unless letters say otherwise.
function parsePoint(typed) {
  const text = typed
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/[′’]/g, "'")
    .replace(/[″”]|''/g, '"')
    .replace(/пн\.?\s?(ш\.?)?/, "n")
    .replace(/сх\.?\s?(д\.?)?/, "e")
    .replace(/\s+/g, " ")
    .trim();
  const match = PAIR.exec(text);
  // "50,45" alone may be one number with a decimal comma.
  if (!match || (match[5] === "," && !/[.°]/.test(text))) return null;
  const angles = [match.slice(1, 5), match.slice(6, 10)].map(parseAngle);
  if (angles[0].axis === "lon" || angles[1].axis === "lat") angles.reverse();
  const [lat, lon] = angles;
  const sound = lat.axis !== "lon" && lon.axis !== "lat";
  return sound && Math.abs(lat.degrees) <= 180 && Math.abs(lon.degrees) <= 180
    ? { lat: lat.degrees, lon: lon.degrees }
    : null;
}

function parseAngle([whole, minutes = "0", seconds = "0", letter = ""]) {
  const parts = [whole, minutes, seconds].map((part) => Math.abs(part.replace(",", ".")));
  const sign = whole.startsWith("-") || /[sw]/.test(letter) ? -1 : 1;
  const size = parts[1] < 60 && parts[2] < 60 ? parts[0] + parts[1] / 60 + parts[2] / 3600 : NaN;
  return { degrees: sign * size, axis: letter && ("ns".includes(letter) ? "lat" : "lon") };
}

function unpackTowns(data) {
  data.towns = data.towns.map(([label, keys, city, oblast, lon, lat, entry]) => (
    { label, keys: `|${keys}|`, city, oblast, lon, lat, entry, town: true }
  ));
}

function searchKey(text) {
  return text
    .normalize("NFC")
    .toLowerCase()
    .replace(/['’‘ʼ`´"]/g, "")
    .replace(/ё/g, "е")
    .replace(/ґ/g, "г")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

// Return the settlements whose name begins so, and among them those that bear the whole name.
function findTowns(data, typed) {
  const [name, ...areas] = typed.replace(/^\s*(м\.|с\.|смт\.?|с-ще)\s*/i, "").split(",").map(searchKey);
  if (!name) return { listed: [], exact: [] };
  const liesIn = (town, area) =>
    `${searchKey(town.label.replace(/^[^,]*/, ""))} ${data.oblasts[town.oblast].keys}`.includes(area);
  const begun = data.towns.filter(
    (town) => town.keys.includes(`|${name}`) && areas.every((area) => liesIn(town, area)),
  );
  const exact = begun.filter((town) => town.keys.includes(`|${name}|`));
  const cities = (towns) => towns.filter((town) => town.city);
  const listed = new Set([...cities(exact), ...cities(begun), ...exact, ...begun]);
  return { listed: [...listed].slice(0, MOST_MATCHES), exact };
}
