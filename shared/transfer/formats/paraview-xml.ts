import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../base/input-error';
import { attributeOf, childrenOf } from '../../base/parse-xml';
import { readParaView } from './paraview';
import { numbersOf, type PresetEntry } from './preset';

/** A `ColorMap` element, which is how ParaView saved colour maps before JSON and how many are still shared. */
export function readParaViewXml(map: XmlElement): PresetEntry {
  return { name: attributeOf(map, 'name'), read: () => readParaView(asJson(map))[0].read() };
}

/** The same map as ParaView writes it today. Each point has a value `x`, a colour, and perhaps an opacity `o`. */
function asJson(map: XmlElement): object {
  const points = childrenOf(map, 'Point');
  const colorOf = (point: XmlElement): number[] => ['r', 'g', 'b'].map((name) => numberIn(point, name));
  if (/^(true|1)$/i.test(attributeOf(map, 'indexedLookup') ?? '')) {
    const annotations = childrenOf(map, 'Annotation').flatMap((each) => [
      attributeOf(each, 'v'),
      attributeOf(each, 't'),
    ]);
    return { IndexedColors: points.flatMap(colorOf), Annotations: annotations };
  }
  const sorted = points.toSorted((a, b) => numberIn(a, 'x') - numberIn(b, 'x'));
  const withOpacity = sorted.filter((point) => attributeOf(point, 'o') !== undefined);
  // Maps that are only about colour give every point the same opacity of 1, or of 0.
  const isOnlyColor = [0, 1].some((opacity) =>
    withOpacity.every((point) => numberIn(point, 'o') === opacity),
  );
  return {
    ColorSpace: attributeOf(map, 'space'),
    HSVWrap: /^wrapped$/i.test(attributeOf(map, 'space') ?? ''),
    RGBPoints: sorted.flatMap((point) => [numberIn(point, 'x'), ...colorOf(point)]),
    OpacityPoints: isOnlyColor
      ? []
      : withOpacity.flatMap((point) => [numberIn(point, 'x'), numberIn(point, 'o')]),
  };
}

function numberIn(point: XmlElement, name: string): number {
  const number = numbersOf(attributeOf(point, name) ?? '', `A point's "${name}"`).at(0);
  if (number === undefined) throw new InputError(`A point of the colour map has no "${name}".`);
  return number;
}
