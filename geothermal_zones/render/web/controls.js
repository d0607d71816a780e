// The controls that controls.py describes: which are shown, and what they hold.

function typedNumber(text) {
  const plain = text.trim().replace(/[−–]/, "-").replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

// Show the controls that apply, and return their values, a line that lists them, and any faults.
function readControls(data) {
  const [choices, listed, faults] = [{}, [], []];
  for (const { name, label, options, limits, needs, refusal } of data.controls) {
    const field = byId(name);
    const isShown = Object.entries(needs).every(([other, values]) => values.includes(choices[other]));
    const isHeight = name === "elevation_m";
    field.parentElement.hidden = !isShown;
    field.ariaInvalid = false;
    if (!isShown || (isHeight && !field.value.trim())) continue;
    const isList = field.tagName === "SELECT";
    const value = isList ? field.value : typedNumber(field.value);
    const isSound = isList || (value >= limits[0] && value <= limits[1]);
    choices[name] = value;
    field.ariaInvalid = !isSound;
    if (!isSound) faults.push(refusal);
    else if (!isHeight) listed.push(`${label}: ${isList ? options[value] : figure(data, value)}`);
  }
  if (choices.finish) choices.absorptance = data.finishes[choices.finish];
  return { choices, line: listed.join("; "), faults };
}
