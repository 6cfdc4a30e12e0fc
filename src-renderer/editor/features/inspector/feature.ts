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

/** A point that is moved in the list, or removed from it, takes its tangents with it. */
function setCurvePoints(editor: Editor, item: Item, value: unknown): void {
  const { points: former, tangents } = item.props as unknown as CurveData;
  const points = value as readonly Triple[];
  const formerIndices = points.map((point) => former.indexOf(point));
  const isRearranged = tangents.length > 0 && !formerIndices.includes(-1);
  editor.change(`Edit ${item.id}: Points`, () =>
    item.set({
      points,
      tangents: isRearranged ? formerIndices.map((i) => tangents.at(i) ?? null) : tangents,
    }),
  );
}

export const inspectorFeature: Feature = {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'rightTop', content: Inspector }],
  kinds: [
    { kind: page, setters: { active: setActive } },
    { kind: curve, setters: { points: setCurvePoints } },
  ],
};
