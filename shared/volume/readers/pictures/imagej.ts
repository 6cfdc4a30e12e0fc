import { commonUnit } from '../../length-units';
import { matrixOf, spacingOf, stepsAlong, stretched, tripleOf, unitAxes } from '../placement';
import type { Calibration } from './picture';

/** What ImageJ writes into a TIFF's description, a `name=value` to a line. */
export class ImageJDescription {
  private readonly values: ReadonlyMap<string, string>;

  private constructor(text: string) {
    const lines = text.split(/[\r\n]+/).map((line) => line.split('='));
    this.values = new Map(lines.map(([name, value = '']) => [name.trim(), value.trim()]));
  }

  static in(description: string): ImageJDescription | undefined {
    return /^(ImageJ|SCIFIO)=/.test(description) ? new ImageJDescription(description) : undefined;
  }

  /** The pages run through the channels first, then the slices, then the time points. */
  sizes(pages: number): { channels: number; slices: number; frames: number; notices: string[] } {
    const images = this.count('images') ?? pages;
    const channels = this.count('channels') ?? 1;
    const frames = this.count('frames') ?? 1;
    const slices = this.count('slices') ?? Math.max(1, Math.floor(images / (channels * frames)));
    // Programs that are not told which axis is depth label a plain stack as time points or as channels.
    const onlyAxis =
      frames > 1 && channels === 1 ? 'time points' : frames === 1 && channels > 7 ? 'channels' : undefined;
    if (slices > 1 || !onlyAxis) return { channels, slices, frames, notices: [] };
    const notice = `The file calls its ${channels * frames} pictures ${onlyAxis}. It has no slices, so they are stacked as slices.`;
    return { channels: 1, slices: channels * frames, frames: 1, notices: [notice] };
  }

  /** `pixelSize` is from the TIFF's own resolution. An image with no unit and no spacing gets no placement. */
  calibration(pixelSize: readonly [number, number]): Partial<Calibration> {
    const isLinear = this.number('cf') === 0;
    const scale = isLinear ? { slope: this.number('c1') || 1, intercept: this.number('c0') ?? 0 } : {};
    if (!this.values.has('unit') && !this.values.has('spacing')) return scale;
    const { metresPerUnit, factors } = commonUnit(
      ['unit', 'yunit', 'zunit'].map((name) => this.unit(name) ?? this.unit('unit')),
    );
    // ImageJ leaves out a spacing of 1.
    const spacing = spacingOf(stretched(tripleOf([...pixelSize, this.number('spacing') ?? 1], 1), factors));
    const origin = tripleOf(
      ['xorigin', 'yorigin', 'zorigin'].map((name) => -(this.number(name) ?? 0)),
      0,
    );
    const indexToWorld =
      spacing && origin.some(Boolean)
        ? matrixOf(stepsAlong(unitAxes, spacing), stretched(origin, spacing))
        : null;
    return { ...scale, placement: { spacing, indexToWorld, space: null, metresPerUnit } };
  }

  private number(name: string): number | undefined {
    const number = Number.parseFloat(this.values.get(name) ?? '');
    return Number.isFinite(number) ? number : undefined;
  }

  private count(name: string): number | undefined {
    const count = this.number(name) ?? 0;
    return Number.isSafeInteger(count) && count > 0 ? count : undefined;
  }

  /** Characters beyond ASCII are written as Java's escapes. */
  private unit(name: string): string | undefined {
    return this.values
      .get(name)
      ?.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
