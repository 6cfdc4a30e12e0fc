/** `got`, with each number that is within rounding of its match in `wanted` replaced by that, for `toEqual`. */
export function snappedTo(wanted, got) {
  if (typeof got === 'number' && typeof wanted === 'number')
    return Math.abs(got - wanted) <= 1e-6 * Math.max(1, Math.abs(wanted)) ? wanted : got;
  if (typeof got !== 'object' || got === null) return got;
  if (Array.isArray(got)) return got.map((part, i) => snappedTo(wanted?.[i], part));
  return Object.fromEntries(Object.entries(got).map(([key, part]) => [key, snappedTo(wanted?.[key], part)]));
}
