import { sameJson } from '../../../../shared/base/json';
import type { Triple } from '../../../../shared/document/scene';
import { page } from '../../../../shared/kinds/controls/page';
import type { CurveData } from '../../../../shared/kinds/curves/bezier';
import { curve } from '../../../../shared/kinds/curves/curve';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { Inspector } from './inspector';

/** Making a page active has to make the others inactive. */
function setActive(editor: Editor, item: Item, isActive: unknown): void {
  editor.change(`Edit ${item.id}: Active`, () =>
    isActive ? item.send('show') : item.set({ active: false }),
  );
}

/** A point that is removed takes its tangents with it, so that the others keep theirs. */
function setCurvePoints(editor: Editor, item: Item, value: unknown): void {
  const { points: former, tangents } = item.props as unknown as CurveData;
  const points = value as readonly Triple[];
  const removed = former.findIndex((point, i) => !sameJson(point, points[i]));
  editor.change(`Edit ${item.id}: Points`, () =>
    item.set({ points, tangents: points.length < former.length ? tangents.toSpliced(removed, 1) : tangents }),
  );
}

export const inspectorFeature: Feature = {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'rightTop', content: Inspector }],
  kinds: [
    { kind: page, setters: { active: setActive } },
    { kind: curve, setters: { points: setCurvePoints } },
  ],
};
