// Numbers and sentences, written as the library writes them.

// With no digits given, as many as the number has. The nudge rounds a half upwards.
function figure(data, value, digits = null, signed = false) {
  const size = Math.abs(value);
  const text = digits === null ? String(Number(size.toPrecision(10))) : (size * (1 + 1e-13)).toFixed(digits);
  const sign = Number(text) === 0 ? "" : value < 0 ? "−" : signed ? "+" : "";
  return sign + text.replace(".", data.texts.decimalMark);
}

// Round as numpy does: a half goes to the even digit.
function tenths(value) {
  const up = Math.round(value * 10);
  return (up - value * 10 === 0.5 && up % 2 ? up - 1 : up) / 10;
}

// Round as Python does: by the stored value, of which only a quarter is an exact half.
const rounded = (value) => (Number.isInteger(4 * value) ? tenths(value) : Number(value.toFixed(1)));

function worded(text, blanks) {
  return text.replace(/{(\w+)}/g, (whole, name) => (Object.hasOwn(blanks, name) ? blanks[name] : whole));
}
