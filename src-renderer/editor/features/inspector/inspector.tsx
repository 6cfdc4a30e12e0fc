import { FolderOpen, MousePointer2 } from 'lucide-react';
import { type PointerEvent, type ReactNode, useEffect, useLayoutEffect, useReducer, useRef } from 'react';
import { entryOf } from '../../../../shared/base/json';
import { nameOfSource } from '../../../../shared/base/sources';
import { componentOf } from '../../../../shared/document/components';
import type { Field } from '../../../../shared/document/fields';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import { useEditor, useScene, useSelection } from '../../core/editor-context';
import { hasEditor } from '../../core/fields/field-editors';
import { replaceSource } from '../../core/files/replace-source';
import { rename } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { numberHints } from '../../core/window/gestures';
import { setHints } from '../../core/window/hints';
import { IconButton } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { attempt } from '../../ui/notices';
import { Property, Section } from '../../ui/section';
import { TextField } from '../../ui/text-field';
import { BindingsSection } from './bindings-editor';
import './inspector.css';
import { ItemFields } from './item-field';

/** A group and a component's instance draw nothing themselves, so their colour has no effect. */
function isShown(item: Item, name: string): boolean {
  const { kind } = item;
  if (name === 'color' && (kind.isContainer || componentOf(item.stage.scene, item.data))) return false;
  // Models and scans are drawn as their files have them.
  if ('extent' in kind && ['skin', 'constantSize', 'onTop'].includes(name)) return false;
  return kind.fields[name].isShownFor?.(item) ?? true;
}

/** The fields that all of these items have, by section. The kind's own come first. */
function sectionsFor(items: readonly Item[]): Map<string, [string, Field][]> {
  const kinds = [...new Set(items.map(({ kind }) => kind))];
  const own = kinds.length === 1 ? kinds[0].label : 'Shape';
  const sections = new Map<string, [string, Field][]>([
    ['Place', []],
    [own, []],
  ]);
  for (const [name, field] of Object.entries(kinds[0].fields)) {
    const isShared = kinds.every(
      ({ fields, list }) => entryOf(fields, name)?.type === field.type && list === kinds[0].list,
    );
    const title = field.section ?? own;
    if (isShared && hasEditor(field) && items.some((item) => isShown(item, name)))
      sections.set(title, [...(sections.get(title) ?? []), [name, field]]);
  }
  return sections;
}

function Heading({ items }: { readonly items: readonly Item[] }): ReactNode {
  const editor = useEditor();
  if (items.length > 1) return <h2 className="inspector-heading">{items.length} selected</h2>;
  const [{ id, kind }] = items;
  const Icon = iconOf(kind);
  return (
    <div className="inspector-heading">
      <TextField label="Name" value={id} before={<Icon />} onChange={(name) => rename(editor, id, name)} />
    </div>
  );
}

/** What the item is, and the file that it shows. */
function About({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  const { source } = item.props;
  return (
    <div className="section stack tight inspector-about">
      <p className="muted">{item.kind.description}</p>
      {'source' in item.kind.fields && (
        <Property label="File" help={item.kind.fields.source.help}>
          <span className="grow truncate">{typeof source === 'string' ? nameOfSource(source) : 'None'}</span>
          <IconButton
            icon={FolderOpen}
            label="Choose file"
            onClick={() => void attempt(() => replaceSource(editor, item))}
          />
        </Property>
      )}
    </div>
  );
}

/** The sections that other features have for an item. */
function FeatureSections({
  item,
  side,
}: {
  readonly item: Item;
  readonly side: 'above' | 'below';
}): ReactNode {
  return useEditor().features.map(({ inspector }, index) => {
    const Sections = inspector?.[side];
    return Sections && <Sections key={index} item={item} />;
  });
}

/** Long enough that the inspector is not drawn again in every frame of a motion. */
const refreshMilliseconds = 150;

/**
 * Shows the selection's values while a drag, a transition or a state changes them. The other panels follow once
 * it rests, unless it is a drag, whose undo step refreshes them.
 */
function useLiveValues(): void {
  const { stage, selection, refreshPanels } = useEditor();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    let redrawTimer: ReturnType<typeof setTimeout> | undefined;
    let restTimer: ReturnType<typeof setTimeout> | undefined;
    const disconnect = stage.changed.connect(({ id, owner }) => {
      if (!selection.has(owner?.id ?? id)) return;
      redrawTimer ??= setTimeout(() => {
        redrawTimer = undefined;
        redraw();
      }, refreshMilliseconds);
      if (stage.isInGesture) return;
      clearTimeout(restTimer);
      restTimer = setTimeout(refreshPanels, refreshMilliseconds);
    });
    return () => {
      disconnect();
      clearTimeout(redrawTimer);
      clearTimeout(restTimer);
    };
  }, [stage, selection, refreshPanels]);
}

function showNumberHints({ target }: PointerEvent): void {
  setHints(target instanceof Element && target.closest('.field.number') ? numberHints : []);
}

export function Inspector(): ReactNode {
  useLiveValues();
  useScene(({ revision }) => revision);
  useSelection();
  const { items } = useEditor().selection;
  const scroller = useRef<HTMLDivElement>(null);
  // Items of one kind have the same rows, so going from one to the next keeps the same row in sight.
  const kind = items.at(0)?.kind;
  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, 0);
  }, [kind]);
  if (items.length === 0)
    return (
      <EmptyState
        icon={MousePointer2}
        title="Nothing selected"
        text="Click a widget in the viewport or the outliner to edit it."
      />
    );
  const only = items.length === 1 ? items[0] : undefined;
  const widgets = items.filter((item) => Widget.is(item));
  const sections = [...sectionsFor(items)].filter(([, fields]) => fields.length > 0);
  return (
    <>
      <Heading items={items} />
      <div
        ref={scroller}
        className="scroll inspector"
        onPointerOver={showNumberHints}
        onPointerLeave={() => setHints([])}
      >
        {only && <About item={only} />}
        {only && <FeatureSections item={only} side="above" />}
        {!only && sections.length === 0 && (
          <p className="section inspector-about muted">
            These have no fields in common. Select fewer to edit them.
          </p>
        )}
        {sections.map(([title, fields]) => (
          <Section key={title} title={title}>
            <ItemFields items={items} fields={Object.fromEntries(fields)} />
          </Section>
        ))}
        {widgets.length === items.length && <BindingsSection widgets={widgets} />}
        {only && <FeatureSections item={only} side="below" />}
      </div>
    </>
  );
}
