// A site's height: the given one, checked against the terrain, or else the terrain's range.

const LOWLAND = [];

// Return [height, lowest, highest] in metres, or LOWLAND, of which the page has no terrain.
function groundAt({ cellsPerDegree, stepM, rows }, lon, lat) {
  const column = Math.floor(lon * cellsPerDegree);
  const runs = rows[Math.floor(lat * cellsPerDegree)] ?? [];
  const run = runs.find(([first, steps]) => column >= first && column < first + steps.length);
  if (!run) return LOWLAND;
  return run.slice(1).map((steps) => stepM * steps.slice(0, column - run[0] + 1).reduce((a, b) => a + b));
}

function applyRule(rule, value, metres) {
  const term = rule && metres > rule.above_m ? (rule.per_km * (metres - rule.above_m)) / 1000 : 0;
  return rule?.scale === "log" ? value * Math.exp(term) : value + term;
}

// Return the height to judge a map by; undefined if the page does not know it well enough.
function heightFor({ rule }, { ground }, given, limitsM) {
  const isLevel = ground === LOWLAND && !(rule?.fitted_between_m && rule.above_m < limitsM.mountain);
  return given ?? (isLevel ? 0 : ground?.[0]);
}

function warningsAt({ upToM, warnings, unknown }, metres) {
  return metres === undefined ? unknown : warnings[upToM.filter((limit) => metres > limit).length];
}

// Return the heights to work the site out at, with words on them; or else a refusal.
function judgeHeight(data, { ground, byHighStation }, given) {
  const { texts, limitsM } = data;
  const [height, lowest, highest] = ground ?? [];
  const metres = (value) => figure(data, value);
  const say = (text, blanks) => worded(text, { limit: metres(limitsM.mountain), ...blanks });
  const ruled = data.maps.filter((map) => map.rule);
  if (given === undefined) {
    if (!ground) return { cases: [NaN], warnings: byHighStation ? [say(texts.uplandByStations)] : [] };
    if (ground === LOWLAND) {
      const early = ruled.filter(({ rule }) => rule.per_km && rule.above_m < limitsM.mountain);
      const warnings = early.map(({ symbol, rule }) => say(texts.lowRule, { symbol, start: metres(rule.above_m) }));
      return { cases: [NaN], warnings, text: say(texts.lowlandHeight) };
    }
    return {
      cases: [NaN, lowest, highest],
      warnings: ruled.length ? [say(texts.uplandByTerrain, { height: metres(highest) })] : [],
      text: say(texts.terrainHeight, { height: metres(height) }),
    };
  }
  if (ground === LOWLAND && given > limitsM.mountain + limitsM.aboveTerrain) {
    return { refusal: say(texts.senselessInLowland, { height: metres(given) }) };
  }
  if (given > highest + limitsM.aboveTerrain || given < lowest - limitsM.belowTerrain) {
    return { refusal: say(texts.senseless, { height: metres(given), low: metres(lowest), high: metres(highest) }) };
  }
  const isGivenHigh = given > limitsM.mountain;
  const warnings = isGivenHigh && data.maps.some((map) => map.isTemperature) ? [say(texts.mountains)] : [];
  if (!ground) warnings.push(texts.uncheckedHeight);
  if (ruled.length && ground === LOWLAND && isGivenHigh) {
    warnings.push(say(texts.againstLowland, { given: metres(given) }));
  }
  if (ruled.length && (Math.max(given, limitsM.mountain) < lowest || given > highest)) {
    warnings.push(say(texts.againstTerrain, { given: metres(given), height: metres(height) }));
  }
  return { cases: [given], warnings, isGivenHigh, text: say(texts.givenHeight, { height: metres(given) }) };
}
