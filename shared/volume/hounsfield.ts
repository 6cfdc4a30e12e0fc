import { countsByValue, type JointHistogram } from './histogram';

/**
 * True if the values look like those of a body in Hounsfield units: air or lung near −1000, a narrow peak of
 * soft tissue near 0, and a tail of bone. Most formats do not say what a scan is, so the values must.
 */
export function isHounsfield(histogram: JointHistogram): boolean {
  const counts = countsByValue(histogram);
  const [low, high] = histogram.value;
  const between = (from: number, to: number): number =>
    counts.reduce((sum, count, column) => {
      const value = low + ((high - low) * (column + 0.5)) / counts.length;
      return value >= from && value < to ? sum + count : sum;
    }, 0);
  const air = between(-1100, -700);
  const softTissue = between(-150, 150);
  const lightBone = between(200, 600);
  return (
    air > between(-700, -300) &&
    softTissue > 2 * between(-500, -200) &&
    softTissue > 0.02 * air &&
    softTissue > lightBone &&
    lightBone > between(800, 1200)
  );
}
