// From typed text to coordinates or settlements. What a name means is decided in names.py.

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
  // Neither a fraction before minutes or seconds, nor a sign beside a letter.
  if (/\d[.,]\d+ ?(° ?[\d.,]+ ?'|' ?[\d.,]+ ?")|[-+].*[nsew]/.test(text)) return null;
  const angles = [match.slice(1, 5), match.slice(6, 10)].map(parseAngle);
  if (angles[0].axis === "lon" || angles[1].axis === "lat") angles.reverse();
  const [lat, lon] = angles;
  const alike = !lat.axis === !lon.axis && text.split("°").length !== 2;
  const sound = alike && lat.axis !== "lon" && lon.axis !== "lat";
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
  data.towns = data.towns.map(([label, kind, lon, lat, entry, rough, steps]) => {
    const ground = data.uplands && (steps?.map((each) => each * data.uplands.stepM) ?? LOWLAND);
    const refusal = typeof entry === "string" ? entry : "";
    return { label, kind, lon, lat, entry, rough, ground, refusal, town: true };
  });
  if (!data.names) return;
  for (const table of ["picks", "shared", "bySound", "kinds", "oblasts"]) {
    data.names[table] = new Map(Object.entries(data.names[table]));
  }
  for (const word of ["streetWord", "country"]) data.names[word] = new RegExp(`^(?:${data.names[word]})$`);
  data.names.sounds = data.names.sounds.map(([pattern, sound]) => [new RegExp(pattern, "g"), sound]);
}

const respell = (text, letters) => [...text].map((letter) => letters[letter] ?? letter).join("");

function nameKey({ latin, cyrillic }, text) {
  const spaced = text.normalize("NFC").replace(/./gsu, (letter) => (latin[letter] === " " ? " " : letter));
  const words = spaced.split(" ").map((word) => respell(word, /\p{sc=Cyrillic}/u.test(word) ? cyrillic : latin));
  return words.filter(Boolean).join(" ");
}

function soundKey({ sounds, romanised }, key) {
  return sounds.reduce((text, rule) => text.replace(...rule), respell(key, romanised));
}

// Write the kind and the oblast in the one way that Python asked about.
function phraseOf(names, typed) {
  const [first = "", ...areas] = typed.split(/[,;()/]/).map((part) => nameKey(names, part)).filter(Boolean);
  const [word] = [...names.kinds.keys()].filter((each) => first.startsWith(`${each} `)).sort().reverse();
  const name = word ? first.slice(word.length + 1) : first;
  const head = word ? `${names.kinds.get(word)} ${name}` : name;
  return { name, phrase: [head, ...areas.map((area) => names.oblasts.get(area) ?? `?${area}`)].join() };
}

// Return the library's settlement with its words on the choice, if it was asked and did choose.
function pickTown({ names, towns }, typed) {
  const pick = names?.picks.get(phraseOf(names, typed).phrase);
  if (!pick) return null;
  const [town, [obvious, ...notes]] = [towns[pick[0]], names.wordings[pick[1]]];
  const blanks = { "\0": typed.trim().replace(/\s+/g, " "), "\x01": town.label };
  return { town, [obvious ? "notes" : "doubts"]: notes.map((note) => respell(note, blanks)) };
}

// Leave out an address's street, house, postcode and country: villages bear such names too.
function withoutStreet(names, typed) {
  const parts = typed.split(/[,;()/]/).map((part) => {
    const words = nameKey(names, part).split(" ").filter((word) => !/^\d/.test(word));
    const at = words.findIndex((word) => names.streetWord.test(word));
    // The street's name follows that word, or else it stands before it.
    return (at < 0 ? words : words.slice(0, at + 1 < words.length ? at : 0)).join(" ");
  });
  return parts.filter((part) => part && !names.country.test(part)).join();
}

// Return the settlements that the text may mean. Its other words reorder them, and hide none.
function listTowns({ names, towns }, typed) {
  if (!names) return [];
  const meant = (key) => names.shared.get(key) ?? names.picks.get(key)?.slice(0, 1) ?? [];
  const alike = (key) => names.bySound.get(soundKey(names, key)) ?? [];
  const [whole, bare] = [typed, withoutStreet(names, typed)].map((text) => phraseOf(names, text));
  const isAddress = alike(bare.name).length && (!alike(whole.name).length || /\d/.test(typed));
  const { name, phrase } = isAddress ? bare : whole;
  if (!name) return [];
  const words = nameKey(names, typed).split(" ").slice(0, 40);
  const runs = words.flatMap((_, at) => [4, 3, 2, 1].map((size) => words.slice(at, at + size).join(" ")));
  const begun = [...names.picks.keys(), ...names.shared.keys()].filter((key) => key.startsWith(name));
  const stems = phrase.match(/[^ ,?]{4,}/g)?.map((word) => soundKey(names, word).slice(0, 5)) ?? [];
  const start = soundKey(names, name);
  const fit = (row) => {
    const town = towns[row];
    const inOblast = phrase.includes(`,${names.oblastOf[row]}`);
    town.sound ??= soundKey(names, nameKey(names, town.label));
    return 2 * inOblast + town.sound.startsWith(start) + stems.filter((stem) => town.sound.includes(stem)).length;
  };
  const ranked = (rows) => [...new Set(rows)].sort((a, b) => fit(b) - fit(a));
  const tiers = [
    [...meant(phrase), ...meant(name), ...alike(name)],
    begun.flatMap(meant).sort((a, b) => a - b).slice(0, 5 * MOST_MATCHES),
    runs.flatMap(alike).sort((a, b) => a - b),
  ];
  return [...new Set(tiers.flatMap(ranked))].slice(0, MOST_MATCHES).map((row) => towns[row]);
}

function whyNotFound({ names, texts, layers }, typed) {
  if (!typed.trim()) return "";
  if (!names) {
    const [lon, lat] = layers[0].spots[0];
    return worded(texts.noNames, { example: `${lat.toFixed(3)}, ${lon.toFixed(3)}` });
  }
  return names.oblasts.has(nameKey(names, typed)) ? worded(texts.onlyOblast, { name: typed.trim() }) : texts.unknown;
}
