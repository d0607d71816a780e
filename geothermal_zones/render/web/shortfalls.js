// Warnings of values that are milder than the code in force, or than the published table.

// Of a source's values on one side only the first that falls short is named.
function against(data, sources, code) {
  return data.compared.flatMap(([sign, keys]) =>
    sources.flatMap(({ title, numbers }) => {
      const key = keys.find((each) => sign * (code.numbers[each] - numbers[each]) > 2e-9);
      return key ? { title, key, value: numbers[key], benchmark: code.numbers[key] } : [];
    }),
  );
}

function againstTable(data, { table }, methods) {
  const hasTable = methods.some(({ key }) => key === TABLE);
  if (table[0] === null || (data.allBundled && hasTable)) return [];
  return ["delta_c0", "delta_w0"].flatMap((key, side) => {
    const mapped = methods.filter((each) => each.key !== TABLE && each.key !== CODE && key in each.numbers);
    const short = mapped.filter(({ numbers }) => (side ? 1 : -1) * (table[side] - tenths(numbers[key])) > 0);
    // One bundled map makes up for the other.
    if (data.allBundled && short.length < mapped.length) return [];
    return short.map(({ title, numbers }) => ({ title, key, value: numbers[key], benchmark: table[side] }));
  });
}

function shortfallSentence(data, text, found) {
  const clauses = [...new Set(found.map(({ key }) => key))].map((key) => {
    const same = found.filter((each) => each.key === key);
    const nearest = Math.min(...same.map(({ value, benchmark }) => Math.abs(value - benchmark)));
    const written = (value) => figure(data, value, nearest >= 0.1 ? 1 : nearest >= 0.01 ? 2 : 3, true);
    return worded(data.texts.against, {
      symbol: data.differences[key][0],
      values: same.map(({ value, title }) => `${written(value)} (${title})`).join(", "),
      benchmark: written(same[0].benchmark),
    });
  });
  return found.length ? [worded(text, { code: data.texts.codeName, values: clauses.join("; ") })] : [];
}

function shortfalls(data, { answer, onBorder }, choices, methods, zones) {
  const { texts } = data;
  const codeFor = (chosen) => workOut(data, data.formulas.inside, chosen, [{}]).find(({ key }) => key === CODE);
  const code = (answer.inside || onBorder) && data.formulas.inside && codeFor(choices);
  const hasMap = methods.some(({ key }) => key === "difference-map");
  const unused = zones.filter(({ map }) => map.own && !(map.isInput && hasMap));
  const sources = [
    ...methods,
    ...unused.map(({ map, atHeight }) => ({ title: texts.yourZoning, numbers: { [map.parameter]: atHeight } })),
  ];
  const below = (text) => (code ? shortfallSentence(data, text, against(data, sources, code)) : []);
  const grave = answer.inside ? [] : below(texts.borderBelowCode);
  if (code && answer.inside && choices.closure === "known") {
    const usual = codeFor({ ...choices, closure: "usual" });
    if (against(data, sources, usual).some(({ key }) => key in data.sides)) {
      const [fall, rise] = Object.keys(data.sides).map((key) => figure(data, usual.numbers[key], 1, true));
      const closure = figure(data, choices.closure_c, null, true);
      grave.push(worded(texts.knownClosure, { closure, code: texts.codeName, fall, rise }));
    }
  }
  if (methods.some(({ numbers }) => numbers.t_c > numbers.t_w)) grave.push(texts.seasonsReversed);
  const belowTable = shortfallSentence(data, texts.belowTable, againstTable(data, answer, methods));
  return { grave, lesser: [...(answer.inside ? below(texts.belowCode) : []), ...belowTable] };
}
