/** The shortest decimal within about `precision` of a number, so that files and fields stay readable. */
export function roundedTo(x: number, precision: number): number {
  const decimals = Math.ceil(-Math.log10(precision));
  if (!Number.isFinite(decimals) || decimals > 100) return x;
  const unit = 10 ** -decimals;
  return (decimals >= 0 ? Number(x.toFixed(decimals)) : Math.round(x / unit) * unit) + 0;
}
