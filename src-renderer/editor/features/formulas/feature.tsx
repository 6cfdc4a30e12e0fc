import type { ReactNode } from 'react';
import { field } from '../../../../shared/document/fields';
import { formula } from '../../../../shared/kinds/formulas/formula';
import type { Item } from '../../../../shared/stage/item';
import type { Feature, KindSupport } from '../../core/feature';
import { Section } from '../../ui/section';
import { FormulaEditor } from './formula-editor';

/** In pixels, but for the count of characters. */
const box = { width: 240, charactersPerLine: 29, line: 16, frame: 36 };

const support: KindSupport = {
  kind: formula,
  slotField: () => field.value(0),
  boxBody: {
    content: FormulaEditor,
    width: box.width,
    heightFor: ({ props }) =>
      box.frame + box.line * Math.ceil(((props.formula as string).length + 1) / box.charactersPerLine),
  },
};

function FormulaSection({ item }: { readonly item: Item }): ReactNode {
  return (
    item.kind === formula && (
      <Section title="Formula">
        <FormulaEditor key={item.id} item={item} />
      </Section>
    )
  );
}

export const formulasFeature: Feature = { kinds: [support], inspector: { above: FormulaSection } };
