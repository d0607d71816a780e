// Design values from the sums that Python read off its procedures (formulas.py).

const CODE = "dbn-2006";
const TABLE = "oblast-table";

// Return a coefficient at x, between knots that are spaced by their logarithms.
function interpolate(knots, coefficients, x) {
  const at = Math.max(1, knots.findIndex((knot) => knot >= x));
  const weight = Math.log(x / knots[at - 1]) / Math.log(knots[at] / knots[at - 1]);
  return (1 - weight) * coefficients[at - 1] + weight * coefficients[at];
}

function evaluate([along, terms], knots, inputs) {
  const coefficient = (each) => (along ? interpolate(knots[along], each, inputs[along]) : each[0]);
  const sum = terms.reduce((total, [name, each]) => total + coefficient(each) * (inputs[name] ?? NaN), 0);
  return Number(sum.toFixed(9)); // so that equal values are equal
}

const severest = (sign, values) => sign * Math.max(...values.map((value) => sign * value));

function variantOf(data, formulas, { element, thickness_cm = 0, surface, building, closure }) {
  const thickness = data.thicknessClassesCm.findIndex((limit) => thickness_cm <= limit);
  const kind = element ? [element, thickness, surface, building, closure].join(" ") : closure;
  return formulas.variants[formulas.kinds[kind]];
}

// Return the methods that apply, with each value the severest over the site's cases.
function workOut(data, formulas, choices, cases) {
  const inputs = cases.map((each) => ({ one: 1, ...choices, ...each }));
  const methods = variantOf(data, formulas, choices).methods.map((method) => {
    const [numbers, texts] = [{}, {}];
    for (const [key, [sum, sign, signed, secondHand]] of Object.entries(method.values)) {
      numbers[key] = severest(sign, inputs.map((each) => evaluate(formulas.sums[sum], formulas.knots, each)));
      texts[key] = figure(data, numbers[key], 1, signed) + (secondHand ? "†" : "");
    }
    return { ...method, numbers, texts };
  });
  return methods.filter(({ numbers }) => Object.values(numbers).every(Number.isFinite));
}

// Of equal values the first method's is taken.
function governingValues(data, methods) {
  return Object.entries(data.sides).flatMap(([key, sign]) => {
    const able = methods.filter(({ numbers }) => key in numbers);
    const value = severest(sign, able.map(({ numbers }) => numbers[key]));
    return able.length ? { key, sign, value, method: able.find(({ numbers }) => numbers[key] === value) } : [];
  });
}

function wrongSign(data, methods) {
  for (const { title, numbers, mayReverse } of methods) {
    for (const [key, value] of Object.entries(numbers)) {
      const [symbol, sign, always] = data.differences[key] ?? [];
      if (sign * value < 0 && (always || !mayReverse)) {
        return worded(data.texts.wrongSign, { method: title, symbol, value: figure(data, value, 1, true) });
      }
    }
  }
}

// The page asks for a thickness only where it counts.
function thicknessSlip(data, { thickness_cm: given }) {
  const [least, most] = data.likeMillimetresCm;
  if (!(given >= least && given <= most)) return [];
  const blanks = { metres: figure(data, given / 100), given: figure(data, given), centimetres: figure(data, given / 10) };
  return [worded(data.texts.thicknessSlip, blanks)];
}

// Return all that the page shows of a site for these choices, or else a refusal.
function design(data, site, choices) {
  const { answer } = site;
  const formulas = data.formulas[answer.inside ? "inside" : "abroad"];
  const height = judgeHeight(data, site, choices.elevation_m);
  if (height.refusal) return height;
  const zones = data.maps.flatMap((map, at) => {
    if (!answer.zones[at]) return [];
    const [value, sentence] = answer.zones[at];
    const values = height.cases.map((metres) => applyRule(map.rule, value, metres));
    const metres = heightFor(map, site, choices.elevation_m, data.limitsM);
    return { map, value, sentence, values, metres, atHeight: severest(map.sign, values) };
  });
  const cases = height.cases.map((_, at) => ({
    table_cold: answer.table[0],
    table_warm: answer.table[1],
    ...Object.fromEntries(zones.filter(({ map }) => map.isInput).map(({ map, values }) => [map.parameter, values[at]])),
  }));
  const methods = workOut(data, formulas, choices, cases);
  const refusal = wrongSign(data, methods);
  if (refusal) return { refusal };
  const { rows, notes, fullSun } = variantOf(data, formulas, choices);
  const sun = fullSun * (choices.absorptance ?? 0);
  const { grave, lesser } = shortfalls(data, site, choices, methods, zones);
  const hasDifferences = methods.some(({ key, numbers }) => key === "temperature-maps" && "delta_c0" in numbers);
  return {
    height: height.text,
    methods,
    governing: governingValues(data, methods),
    rows: rows.filter(([key]) => methods.some(({ numbers }) => key in numbers)),
    zones: zones.map((zone) => zoneSentence(data, zone)),
    warnings: [
      ...grave,
      ...thicknessSlip(data, choices),
      ...site.warnings,
      ...zones.flatMap(({ map, metres }) => warningsAt(map.byHeight, metres)),
      ...height.warnings,
      ...(height.isGivenHigh && hasDifferences ? [data.texts.milderWithHeight] : []),
      ...(data.calibrated && choices.element && !answer.inside ? [data.texts.foreignIncrements] : []),
      ...lesser,
    ],
    notes: [
      ...site.notes,
      ...(methods.some(({ key }) => key === TABLE) ? answer.tableNotes : []),
      ...notes.map((note) => worded(note, { sun: figure(data, rounded(sun)) })),
    ],
  };
}

function zoneSentence(data, { map, value, sentence, metres, atHeight }) {
  if (map.rule?.fitted_between_m && metres === undefined) return `${sentence} ${data.texts.needsHeight}`;
  if (atHeight === value) return sentence;
  // As Parameter.rounded: other quantities keep three digits too.
  const shown = map.isTemperature || Math.abs(atHeight) >= 10 ? rounded(atHeight) : Number(atHeight.toPrecision(3));
  const text = figure(data, shown, null, map.signed) + map.unit;
  return `${sentence} ${worded(data.texts.atHeight, { value: text })}`;
}
