// Which face holds a point, and how far the others are. Every value and limit comes from Python.

const RADIANS = Math.PI / 180;
const ON_EDGE_KM = 0.0002;

function unpackFaces(data) {
  for (const face of data.faces) {
    face.rings = face.rings.map((steps) => {
      const ring = [];
      for (let at = 0, x = 0, y = 0; at < steps.length; at += 2) {
        x += steps[at];
        y += steps[at + 1];
        ring.push([x / data.unitsPerDegree, y / data.unitsPerDegree]);
      }
      return ring;
    });
  }
}

// The length of a degree of longitude and of latitude on the WGS 84 ellipsoid.
function kmPerDegree(lat) {
  const squeeze = 1 - 0.00669438 * Math.sin(lat * RADIANS) ** 2;
  const across = (6378.137 * RADIANS) / Math.sqrt(squeeze);
  return [across * Math.cos(lat * RADIANS), (across * 0.99330562) / squeeze];
}

// Return every face with its distance from the point, the nearest first.
function facesByDistance(faces, lon, lat) {
  const [east, north] = kmPerDegree(lat);
  const measured = faces.map((face) => {
    let inside = false;
    let least = Infinity;
    for (const ring of face.rings) {
      for (let at = 1; at < ring.length; at++) {
        const x = (ring[at - 1][0] - lon) * east;
        const y = (ring[at - 1][1] - lat) * north;
        const endY = (ring[at][1] - lat) * north;
        const dx = (ring[at][0] - lon) * east - x;
        const dy = endY - y;
        if (y > 0 !== endY > 0 && x - (y * dx) / dy > 0) inside = !inside;
        const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
        least = Math.min(least, (x + along * dx) ** 2 + (y + along * dy) ** 2);
      }
    }
    return { face, km: inside ? 0 : Math.sqrt(least) };
  });
  return measured.sort((a, b) => a.km - b.km);
}

// Return the face that answers for a point and the gap to it, or null outside the territory.
function homeFace(data, around) {
  // Land of an oblast that this page does not cover never borrows its neighbour's values.
  const { km } = around.find(({ face }) => face.entry || face.oblast >= 0);
  const tied = around.filter((each) => each.face.entry && each.km <= km + ON_EDGE_KM);
  if (!tied.length || km > data.limitsKm.outline) return null;
  // Zones are numbered from the mildest, and a point on an edge takes the severer.
  const severity = ({ face }) => face.zones.reduce((sum, zone) => sum * 1000 + zone, 0);
  const { face } = tied.reduce((best, each) => (severity(each) > severity(best) ? each : best));
  return { face, gapKm: km };
}

// Return the refusal for a point in a gap or an impossible zone, or off its shore.
function gapAt(data, around) {
  const { face, km } = around.find((each) => each.face.entry || each.face.gap) ?? {};
  return km <= data.limitsKm.outline ? face.gap : "";
}

function nearestStation(stations, lon, lat) {
  let nearest = { km: Infinity };
  for (const [x, y, high] of stations) {
    const [east, north] = kmPerDegree((lat + y) / 2);
    const km = Math.hypot((x - lon) * east, (y - lat) * north);
    if (km < nearest.km) nearest = { km, high };
  }
  return nearest;
}

// Return the doubts of the stations that hold a fair share of the weight at a point.
function stationDoubts(doubts, lon, lat) {
  const [east, north] = [lon * RADIANS, lat * RADIANS];
  const point = [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  const decay = (station) => {
    const km = Math.hypot(...station.map((part, axis) => part - doubts.earthKm * point[axis]));
    return doubts.gaussian ? (km / doubts.smoothingKm) ** 2 / 2 : km / doubts.smoothingKm;
  };
  const ranked = doubts.stations.map((station, at) => ({ at, decay: decay(station) }));
  ranked.sort((one, other) => one.decay - other.decay);
  return doubts.kinds.flatMap(([kind, holders]) => {
    const near = ranked.filter(({ at }) => at < holders.length).slice(0, doubts.neighbours);
    const weight = (some) => some.reduce((sum, each) => sum + Math.exp(near[0].decay - each.decay), 0);
    const held = near.filter(({ at }) => holders[at]);
    if (weight(held) < doubts.leastShare * weight(near)) return [];
    return { kind, station: doubts.labels[held[0].at] };
  });
}

// Say each doubt once, with all the maps that it bears on.
function doubtWarnings(data, maps, lon, lat) {
  const found = maps.flatMap(({ doubts, symbol }) =>
    (doubts ? stationDoubts(doubts, lon, lat) : []).map((doubt) => ({ ...doubt, symbol })),
  );
  return Object.entries(data.doubts).flatMap(([kind, text]) => {
    const same = found.filter((doubt) => doubt.kind === kind);
    const symbols = same.map(({ symbol }) => symbol).join(", ");
    return same.length ? respell(text, { "\0": same[0].station, "\x01": symbols }) : [];
  });
}

// Return what changes within a face: the warnings that depend on a distance, and the ground.
function measure(data, { lon, lat }, around, { face, gapKm }) {
  const { limitsKm, texts } = data;
  const warnings = [];
  const warn = (text, km, digits = 1) =>
    warnings.push(text.replace("\0", figure(data, km, digits)));
  const readings = data.maps
    .map((map, at) => readMap(map, around, face, (each) => each.zones[at]))
    // Across the border the bundled maps are near, but not used.
    .filter((reading, at) => data.answers[face.entry[0]].zones[at] && reading.gapKm <= limitsKm.outline);

  warnings.push(...doubtWarnings(data, readings.map(({ map }) => map), lon, lat));
  for (const at of data.maps.keys()) {
    const gap = around.find((each) => each.face.gapNearby[at] && each.km <= limitsKm.edge);
    if (gap) warn(gap.face.gapNearby[at], gap.km);
  }
  const offKm = Math.max(gapKm, ...readings.map((reading) => reading.gapKm));
  if (offKm > ON_EDGE_KM) warn(texts.offOutline, Math.max(offKm, 0.1));
  const named = new Set([face.oblast, -1]);
  for (const { face: other, km } of face.oblast < 0 ? [] : around) {
    if (km > limitsKm.border) break;
    if (!named.has(other.oblast)) warn(data.oblastNearby[other.oblast], km);
    named.add(other.oblast);
  }
  for (const { map, zone, nextZone, nextKm } of readings) {
    if (nextZone > zone && nextKm <= limitsKm.edge) warn(map.zoneNearby[nextZone], nextKm);
  }
  const stations = readings.map(({ map }) => nearestStation(map.stations, lon, lat));
  const stationKm = Math.max(...stations.map((station) => station.km));
  if (stationKm > limitsKm.station) warn(texts.farStation, stationKm, 0);
  return {
    warnings,
    ground: data.uplands && face.oblast >= 0 ? groundAt(data.uplands, lon, lat) : null,
    byHighStation: stations.some((station) => station.high),
    onBorder: around.some((each) => each.face.underCode && each.km <= limitsKm.edge),
  };
}

// Return a point's zone on one map, the gap to that map, and the nearest other zone.
function readMap(map, around, home, zoneOf) {
  const mapped = around.filter(({ face }) => zoneOf(face) >= 0);
  if (!mapped.length) return { gapKm: Infinity };
  const zone = zoneOf(zoneOf(home) >= 0 ? home : mapped[0].face);
  const next = mapped.find(({ face }) => zoneOf(face) !== zone);
  return { map, zone, gapKm: mapped[0].km, nextZone: next && zoneOf(next.face), nextKm: next?.km };
}
