/**
 * Kept, because making a formatter takes far longer than using one.
 * @type {Intl.NumberFormat[]}
 */
const formatters = [];

/**
 * @param {number} value
 * @param {number} decimals
 */
function plain(value, decimals) {
  formatters[decimals] ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals });
  return formatters[decimals].format(value);
}

/**
 * The browser's twin of `number` in presentation/numbers.py, for values that depend on the pointer.
 * @param {number} value
 */
export function number(value, digits = 4) {
  if (value === 0) return "0";
  const size = Math.abs(value);
  const text =
    size < 1e-4 || size >= 1e10
      ? value.toExponential(digits - 1)
      : plain(value, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
  return text.replaceAll("-", "−");
}

/** @param {number} value */
export const count = (value) => plain(value, 0);

/**
 * @param {number} value
 * @param {string} noun
 */
export const countOf = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/**
 * A share, which never passes for none or for all unless it is.
 * @param {number} share
 */
export function percent(share) {
  if (share > 0 && share < 0.001) return "<0.1%";
  return share > 0.999 && share < 1 ? ">99.9%" : `${plain(100 * share, 1)}%`;
}
