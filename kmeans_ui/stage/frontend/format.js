/**
 * The browser's twin of `number` in formatting.py, for values that depend on the pointer.
 * @param {number} value
 */
export function number(value, digits = 4) {
  if (value === 0) return "0";
  const size = Math.abs(value);
  const text =
    size < 1e-4 || size >= 1e10
      ? value.toExponential(digits - 1)
      : value.toLocaleString("en-US", {
          maximumFractionDigits: Math.max(0, digits - 1 - Math.floor(Math.log10(size))),
        });
  return text.replaceAll("-", "−");
}

/** @param {number} value */
export const count = (value) => value.toLocaleString("en-US");
