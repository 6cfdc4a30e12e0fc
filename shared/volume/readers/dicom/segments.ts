import type { DataSet } from 'dicom-parser';
import { Color } from 'three';
import type { Label } from '../../volume';
import { tags } from './dicom-tags';
import { binaryAt, itemsAt, textAt, wordsAt } from './dicom-values';

/** The segments that a segmentation describes, each with its number as its value. */
export function segmentsOf(elements: DataSet): Label[] {
  return itemsAt(elements, tags.segments).map((item, index) => {
    const value = binaryAt(item, tags.segmentNumber) ?? index + 1;
    const lab = wordsAt(item, tags.segmentColor);
    return {
      value,
      name: textAt(item, tags.segmentLabel).slice(0, 200) || `Segment ${value}`,
      ...(lab.length === 3 && { color: colorOfLab(lab) }),
    };
  });
}

/**
 * From CIELab scaled to 16 bits (PS3.3 C.10.7.1.1). The white point is taken to be D65, as it is by the
 * programs that write segmentations.
 */
function colorOfLab([lightness, a, b]: Uint16Array): string {
  const middle = (lightness / 655.35 + 16) / 116;
  const linear = (root: number): number => (root > 6 / 29 ? root ** 3 : (108 / 841) * (root - 4 / 29));
  const x = 0.95047 * linear(middle + (a / 257 - 128) / 500);
  const y = linear(middle);
  const z = 1.08883 * linear(middle - (b / 257 - 128) / 200);
  const color = new Color(
    3.2406 * x - 1.5372 * y - 0.4986 * z,
    -0.9689 * x + 1.8758 * y + 0.0415 * z,
    0.0557 * x - 0.204 * y + 1.057 * z,
  );
  return `#${color.getHexString()}`;
}
