import { type ReactNode, useState } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { Outside } from '../../../../shared/document/components';
import type { Exposed } from '../../../../shared/document/scene';
import { Button } from '../../ui/button';
import { Segments, Toggle } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { helpAttributes } from '../../ui/help-tip';
import { Property } from '../../ui/section';
import { SearchField } from '../../ui/text-field';
import type { Side } from './component-edits';

interface ComponentDialogProps {
  readonly title: string;
  readonly first: Outside;
  /** All that could be shown on the outside, each with a suggested name. */
  readonly offers: Readonly<Record<Side, readonly Exposed[]>>;
  /** The description of an offer, by its `id.name`. */
  readonly helpFor: (side: Side, inner: string) => string | undefined;
  /** The references that lead into or out of the selection. */
  readonly cut: readonly string[];
  /** The ids at the far ends of those references, which `include` takes into the component. */
  readonly outerEnds: readonly string[];
  readonly include: () => void;
  /** Gives the reason if it refuses. */
  readonly submit: (outside: Outside) => string | undefined;
  readonly close: () => void;
}

const sides = ['signals', 'slots', 'properties'] as const;

export function ComponentDialog({
  title,
  first,
  offers,
  helpFor,
  cut,
  outerEnds,
  include,
  submit,
  close,
}: ComponentDialogProps): ReactNode {
  const [outside, setOutside] = useState(first);
  const [side, setSide] = useState<Side>('signals');
  const [search, setSearch] = useState('');
  const [refusal, setRefusal] = useState<string>();
  const setEntry = (inner: string, name: string | undefined): void => {
    const others = outside[side].filter((entry) => entry.inner !== inner);
    setOutside({ ...outside, [side]: name === undefined ? others : [...others, { name, inner }] });
  };
  const buttons = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button look="primary" type="submit">
        {title}
      </Button>
    </>
  );
  return (
    <Dialog title={title} width={480} buttons={buttons} onSubmit={() => setRefusal(submit(outside))}>
      <Property label="Name">
        <span className="field">
          <input
            aria-label="Component name"
            value={outside.id}
            onChange={({ target }) => setOutside({ ...outside, id: target.value })}
          />
        </span>
      </Property>
      <p className="muted">Choose what its instances show on the outside, and under which names.</p>
      <Segments
        label="Outside"
        value={side}
        onChange={setSide}
        options={sides.map((value) => ({ value, label: `${inWords(value)} (${outside[value].length})` }))}
      />
      <div className="row">
        <SearchField label="Search the ports" value={search} onChange={setSearch} />
      </div>
      <div className="stack tight" style={{ height: 240, overflow: 'auto' }}>
        {offers[side]
          .filter(({ inner }) => inner.toLowerCase().includes(search.trim().toLowerCase()))
          .map(({ inner, name }) => {
            const entry = outside[side].find((each) => each.inner === inner);
            return (
              <div
                key={inner}
                className="row"
                style={{ minHeight: 24 }}
                {...helpAttributes(helpFor(side, inner))}
              >
                <Toggle
                  label={inner}
                  value={entry !== undefined}
                  onChange={(isOn) => setEntry(inner, isOn ? name : undefined)}
                />
                <span className="grow truncate">{inner}</span>
                {entry && (
                  <span className="field">
                    <input
                      aria-label={`Name for ${inner}`}
                      value={entry.name}
                      onChange={({ target }) => setEntry(inner, target.value)}
                    />
                  </span>
                )}
              </div>
            );
          })}
      </div>
      {cut.length > 0 && (
        <p className="refused">
          References into or out of the selection will be cleared: {cut.slice(0, 6).join(', ')}
          {cut.length > 6 && ` and ${cut.length - 6} more`}.
        </p>
      )}
      {outerEnds.length > 0 && (
        <div className="row">
          <Button onClick={include}>
            Include {outerEnds.length === 1 ? `“${outerEnds[0]}”` : `${outerEnds.length} More Items`} to Keep
            Them
          </Button>
        </div>
      )}
      {refusal && (
        <p role="alert" className="refused">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
