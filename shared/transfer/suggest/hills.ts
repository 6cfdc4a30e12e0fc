export interface Hill {
  /** Indices into the grid. */
  readonly top: number;
  readonly bins: number[];
}

/**
 * Divides the positive part of a grid into hills, highest first, by lowering a water level. Where two
 * meet, the lower joins the higher unless the pass is below `passShare` of its top.
 */
export function findHills(heights: Float64Array, columns: number, passShare: number): Hill[] {
  const hillOf = new Map<number, Hill>();
  const hills = new Set<Hill>();
  const falling = [...heights.keys()]
    .filter((bin) => heights[bin] > 0)
    .sort((a, b) => heights[b] - heights[a]);
  for (const bin of falling) {
    const near = neighbours(bin, columns).filter((other) => hillOf.has(other));
    const met = [...new Set(near.flatMap((other) => hillOf.get(other) ?? []))];
    met.sort((a, b) => heights[b.top] - heights[a.top]);
    for (const lower of met.slice(1).filter(({ top }) => heights[bin] > passShare * heights[top])) {
      for (const member of lower.bins) hillOf.set(member, met[0]);
      met[0].bins.push(...lower.bins);
      hills.delete(lower);
    }
    const uphill = near.sort((a, b) => heights[b] - heights[a]).at(0);
    const hill = hillOf.get(uphill ?? bin) ?? { top: bin, bins: [] };
    hill.bins.push(bin);
    hillOf.set(bin, hill);
    hills.add(hill);
  }
  return [...hills];
}

function neighbours(bin: number, columns: number): number[] {
  const column = bin % columns;
  const across = [-1, 0, 1].filter((step) => column + step >= 0 && column + step < columns);
  return [-columns, 0, columns].flatMap((up) => across.map((step) => bin + up + step));
}
