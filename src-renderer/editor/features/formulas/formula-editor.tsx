import { type ReactNode, useId, useRef, useState } from 'react';
import { type FormulaOutcome, outcomeOf, readFormula } from '../../../../shared/kinds/formulas/formula';
import { Mistake } from '../../../../shared/kinds/formulas/mistake';
import type { Item } from '../../../../shared/stage/item';
import { useEditor, useItemChanges } from '../../core/editor-context';
import { ValueText } from '../../core/fields/value-text';
import { attempt } from '../../ui/notices';
import { useLeaveOnPress } from '../../ui/refusal';
import { FormulaInput } from './formula-input';
import './formulas.css';
import { setFormula } from './set-formula';

function Outcome({ outcome }: { readonly outcome: FormulaOutcome }): ReactNode {
  if ('mistake' in outcome) return <span className="refused">{inWordsOf(outcome.mistake)}</span>;
  if ('missing' in outcome) return <span className="muted">Waits for {outcome.missing.join(', ')}</span>;
  return (
    <strong>
      = <ValueText value={outcome.value} />
    </strong>
  );
}

const inWordsOf = ({ message }: Mistake): string => message.replace(/^./, (first) => first.toUpperCase());

/** A formula's text, and what it comes to as it is typed. A draft with a mistake stays until it is mended or dropped. */
export function FormulaEditor({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  const statusId = useId();
  const [draft, setDraft] = useState<string>();
  const holder = useRef<HTMLDivElement>(null);
  useLeaveOnPress(holder, draft !== undefined);
  useItemChanges(item);
  const stored = item.props.formula as string;
  const text = draft ?? stored;
  const outcome = outcomeOf(text, item.inputs);
  const commit = (): void => {
    if (draft === undefined || readFormula(draft) instanceof Mistake) return;
    if (draft !== stored && item.isOnStage) void attempt(() => setFormula(editor, item, draft));
    setDraft(undefined);
  };
  return (
    <div ref={holder} className="formula stack tight">
      <FormulaInput
        label={`Formula of ${item.id}`}
        text={text}
        marked={'mistake' in outcome ? outcome.mistake.span : undefined}
        inputs={Object.keys(item.slots)}
        isDraft={draft !== undefined}
        describedBy={statusId}
        onType={setDraft}
        onCommit={commit}
        onCancel={() => setDraft(undefined)}
      />
      <p id={statusId} className="formula-outcome">
        <Outcome outcome={outcome} />
      </p>
    </div>
  );
}
