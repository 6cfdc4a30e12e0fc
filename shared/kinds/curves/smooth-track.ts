import { MathUtils, Vector3 } from 'three';
import { pixelsApart } from '../../stage/view';
import { carried, type Guide } from '../constraints/define-constraint';
import { stepped } from '../constraints/follow';
import type { GuideShape } from '../constraints/guide-shape';

/** A line in the world. Its parameter runs from 0 to `spans`, and it is smooth between whole numbers. */
export interface SmoothPath {
  readonly spans: number;
  pointAt(t: number): Vector3;
  /** The derivative of `pointAt`. */
  velocityAt(t: number): Vector3;
}

const samplesPerSpan = 32;

/** Five-point Gauss-Legendre quadrature on the interval from -1 to 1: each place with its weight. */
const quadrature = [-1, 1]
  .flatMap((side) =>
    [-1, 1].map((outwards) => [
      (side * Math.sqrt(5 + 2 * outwards * Math.sqrt(10 / 7))) / 3,
      (322 - 13 * outwards * Math.sqrt(70)) / 900,
    ]),
  )
  .concat([[0, 128 / 225]]);

/** Measures a smooth path by its arc length, and leads drags along it. Every point that it gives is on the path. */
export class SmoothTrack implements GuideShape {
  readonly isTrack = true;
  readonly #samples: Vector3[];
  /** The arc length from the start to each sample. */
  readonly #distances = [0];

  constructor(private readonly path: SmoothPath) {
    const count = path.spans * samplesPerSpan;
    this.#samples = Array.from({ length: count + 1 }, (_, i) => path.pointAt(i / samplesPerSpan));
    for (let i = 0; i < count; i++) this.#distances.push(this.#distanceWithin(i, (i + 1) / samplesPerSpan));
  }

  get length(): number {
    return this.#distances[this.#distances.length - 1];
  }

  coordinatesOf(point: Vector3): Vector3 {
    return new Vector3(this.#distanceAt(this.parameterNear(point)) / this.length || 0);
  }

  /** The path's parameter at its point that is nearest. */
  parameterNear(point: Vector3): number {
    return this.#minimize((place) => place.distanceTo(point)) ?? 0;
  }

  pointAt({ x }: Vector3): Vector3 {
    return this.#pointAtDistance(x * this.length);
  }

  guide(start: Vector3, step: number | undefined): Guide {
    return {
      follow: (grabbed, pixel, view) => {
        const aim = carried(start, grabbed, pixel, view);
        // Of two stretches that cover each other on the screen, it takes the one nearer to where the drag began.
        const t = this.#minimize(
          (place) => (view.isInFront(place) ? pixelsApart(view.toScreen(place), aim) : Infinity),
          (place) => (0.01 * place.distanceTo(start)) / (this.length || 1),
        );
        if (t === undefined) return start.clone();
        return step ? this.#pointAtDistance(stepped(this.#distanceAt(t), step)) : this.path.pointAt(t);
      },
      nearest: (point) => this.pointAt(this.coordinatesOf(point)),
      lines: () => [this.#samples.map((sample) => sample.clone())],
    };
  }

  /** The arc length from the start to `t`, which lies between this sample and the next. */
  #distanceWithin(sample: number, t: number): number {
    const half = (t - sample / samplesPerSpan) / 2;
    return quadrature.reduce(
      (sum, [place, weight]) => sum + half * weight * this.path.velocityAt(t - half + place * half).length(),
      this.#distances[sample],
    );
  }

  #distanceAt(t: number): number {
    return this.#distanceWithin(Math.floor(t * samplesPerSpan), t);
  }

  #pointAtDistance(distance: number): Vector3 {
    if (distance <= 0 || distance >= this.length)
      return this.path.pointAt(distance <= 0 ? 0 : this.path.spans);
    const sample = this.#distances.findLastIndex((each) => each <= distance);
    let low = sample / samplesPerSpan;
    let high = (sample + 1) / samplesPerSpan;
    for (let round = 0; round < 48; round++) {
      const middle = (low + high) / 2;
      if (this.#distanceWithin(sample, middle) < distance) low = middle;
      else high = middle;
    }
    return this.path.pointAt(low);
  }

  /** The parameter at which `cost` is least. `tieBreak` only chooses among separate dips, and shifts none of them. */
  #minimize(
    cost: (place: Vector3) => number,
    tieBreak: (place: Vector3) => number = () => 0,
  ): number | undefined {
    const costs = this.#samples.map(cost);
    let best: number | undefined;
    let bestCost = Infinity;
    costs.forEach((here, i) => {
      const isDip = (i === 0 || here < costs[i - 1]) && (i === costs.length - 1 || here <= costs[i + 1]);
      if (!isDip) return;
      const t = this.#refine(i / samplesPerSpan, (each) => cost(this.path.pointAt(each)));
      const place = this.path.pointAt(t);
      const total = cost(place) + tieBreak(place);
      // The two ends of a closed path are one point, which counts as the start.
      if (total >= bestCost - 1e-12 * this.length) return;
      best = t;
      bestCost = total;
    });
    return best;
  }

  /** Narrows down on the minimum between the samples on either side of `sample`. */
  #refine(sample: number, costAt: (t: number) => number): number {
    let low = Math.max(0, sample - 1 / samplesPerSpan);
    let high = Math.min(this.path.spans, sample + 1 / samplesPerSpan);
    for (let round = 0; round < 64; round++) {
      const left = MathUtils.lerp(low, high, 0.4);
      const right = MathUtils.lerp(low, high, 0.6);
      if (costAt(left) < costAt(right)) high = right;
      else low = left;
    }
    return costAt(sample) <= costAt(low) ? sample : low;
  }
}
