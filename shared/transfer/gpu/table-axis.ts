import type { Interval } from '../../volume/ranges';

export interface AxisLayout {
  readonly size: number;
  readonly maxSpans: number;
  /** A feature is drawn well enough once it covers this many entries. */
  readonly enough: number;
}

/**
 * Lays a range of data along one side of a table, unevenly. Each span owns a share of the entries and spreads
 * them evenly over itself. The first span is the whole range, and the others magnify its narrow features.
 */
export class TableAxis {
  readonly spans: Interval[];
  /** The data at each entry, ascending. */
  readonly samples: Float64Array;

  constructor(whole: Interval, features: readonly Interval[], { size, maxSpans, enough }: AxisLayout) {
    this.spans = [whole];
    const narrowestFirst = features
      .map(([low, high]): Interval => [Math.max(low, whole[0]), Math.min(high, whole[1])])
      .filter(([low, high]) => high > low)
      .sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
    const crowdedOut: Interval[] = [];
    for (const feature of narrowestFirst) {
      const entries = (this.positionOf(feature[1]) - this.positionOf(feature[0])) * size;
      if (entries >= enough) continue;
      if (this.spans.length < maxSpans) this.spans.push(feature);
      else if (entries < 2) crowdedOut.push(feature);
    }
    this.samples = this.spread(size);
    // When no span is left for a narrow feature, the nearest entry is moved onto it.
    for (const [low, high] of crowdedOut) {
      const middle = (low + high) / 2;
      this.samples[Math.round(this.positionOf(middle) * (size - 1))] = middle;
    }
  }

  /** The part of the axis that a span owns. The whole range keeps half, at least. */
  shareOf(span: number): number {
    const others = this.spans.length - 1;
    const each = Math.min(1 / 8, 0.5 / others);
    return span === 0 ? 1 - others * each : each;
  }

  /** 0 at the first entry and 1 at the last. */
  positionOf(x: number): number {
    return this.spans.reduce(
      (sum, [low, high], span) =>
        sum + this.shareOf(span) * Math.min(Math.max((x - low) / (high - low), 0), 1),
      0,
    );
  }

  /** All the data that can blend in one of the entries from `first` to `last`, and a little more for rounding. */
  reachOf(first: number, last: number): [number, number] {
    const { samples } = this;
    const beyond = (entry: number, outwards: 1 | -1): number => {
      const next = samples[entry + outwards];
      return next + 0.05 * (next - samples[entry]);
    };
    return [
      first < 2 ? -Infinity : beyond(first, -1),
      last + 2 < samples.length ? beyond(last, 1) : Infinity,
    ];
  }

  private spread(size: number): Float64Array {
    const corners = Float64Array.from(new Set(this.spans.flat())).sort();
    const entries = corners.map((corner) => this.positionOf(corner) * (size - 1));
    const samples = new Float64Array(size).fill(corners[0]);
    for (let entry = 1, next = 1; entry < size; entry++) {
      while (next < corners.length - 1 && entries[next] < entry) next++;
      const t = Math.min((entry - entries[next - 1]) / (entries[next] - entries[next - 1]), 1);
      samples[entry] = corners[next - 1] * (1 - t) + corners[next] * t;
    }
    return samples;
  }
}
