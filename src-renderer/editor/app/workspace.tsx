import { type ReactNode, useEffect, useState } from 'react';
import { Group, Panel as Resizable, Separator, usePanelRef } from 'react-resizable-panels';
import { useEditor } from '../core/editor-context';
import type { Area, Panel } from '../core/feature';
import { type Pane, panelsOf, setPaneOpen, setPaneSize, showPanel, useLayout } from '../core/window/layout';
import { ErrorBoundary } from '../ui/error-boundary';
import { Tabs } from '../ui/tabs';

/** In pixels. Heights start as a share of the window. */
const panes: Record<Pane, { name: string; least: number; first: number }> = {
  left: { name: 'left sidebar', least: 200, first: 240 },
  right: { name: 'right sidebar', least: 256, first: 288 },
  dock: { name: 'dock', least: 140, first: Math.max(232, Math.round(innerHeight * 0.3)) },
  leftTop: { name: 'palette', least: 120, first: Math.round(innerHeight * 0.42) },
  rightBottom: { name: 'history', least: 80, first: Math.round(innerHeight * 0.19) },
};

function PanelContent({ panel }: { readonly panel: Panel }): ReactNode {
  return (
    <section className="panel" aria-label={panel.title} data-panel={panel.id} tabIndex={-1}>
      <ErrorBoundary name={panel.title}>
        <panel.content />
      </ErrorBoundary>
    </section>
  );
}

function PanelArea({ area }: { readonly area: Area }): ReactNode {
  const openId = useLayout(({ tabs }) => tabs[area]);
  const editor = useEditor();
  const members = panelsOf(editor).filter((panel) => panel.area === area);
  const open = members.find(({ id }) => id === openId) ?? members.at(0);
  if (!open) return null;
  if (area === 'centre') return <PanelContent panel={open} />;
  return (
    <Tabs
      label={members.map(({ title }) => title).join(', ')}
      tabs={members.map((panel) => ({ ...panel, content: <PanelContent panel={panel} /> }))}
      value={open.id}
      onChange={(id) => showPanel(editor, id)}
      tools={
        <ErrorBoundary key={open.id} name={open.title}>
          {open.tools && <open.tools />}
        </ErrorBoundary>
      }
    />
  );
}

interface SplitProps {
  readonly pane: Pane;
  readonly side: 'left' | 'right' | 'top' | 'bottom';
  readonly content: ReactNode;
  /** What takes the rest of the room. */
  readonly children: ReactNode;
}

/** A pane at one side, which keeps its size in pixels and can be closed. */
function Split({ pane, side, content, children }: SplitProps): ReactNode {
  const { name, least, first } = panes[pane];
  const isOpen = useLayout(({ closed }) => !closed.includes(pane));
  const size = useLayout(({ sizes }) => (pane in sizes ? sizes[pane] : first));
  const [startingSize] = useState(isOpen ? size : 0);
  const handle = usePanelRef();

  useEffect(() => {
    if (isOpen) handle.current?.resize(size);
    else handle.current?.collapse();
  }, [handle, isOpen, size]);

  const remember = (): void => {
    const pixels = handle.current?.getSize().inPixels ?? 0;
    if (pixels >= 1) setPaneSize(pane, pixels);
    setPaneOpen(pane, pixels >= 1);
  };

  const parts = [
    <Resizable
      key="pane"
      className="pane"
      panelRef={handle}
      defaultSize={startingSize}
      minSize={least}
      groupResizeBehavior="preserve-pixel-size"
      collapsible
    >
      {isOpen && content}
    </Resizable>,
    <Separator key="line" className="pane-line" aria-label={`Resize the ${name}`} disableDoubleClick />,
    <Resizable key="rest" className="pane" minSize={120}>
      {children}
    </Resizable>,
  ];
  return (
    <Group
      orientation={side === 'left' || side === 'right' ? 'horizontal' : 'vertical'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(remember)}
    >
      {side === 'left' || side === 'top' ? parts : parts.reverse()}
    </Group>
  );
}

export function Workspace(): ReactNode {
  const left = (
    <Split pane="leftTop" side="top" content={<PanelArea area="leftTop" />}>
      <PanelArea area="leftBottom" />
    </Split>
  );
  const right = (
    <Split pane="rightBottom" side="bottom" content={<PanelArea area="rightBottom" />}>
      <PanelArea area="rightTop" />
    </Split>
  );
  return (
    <main className="workspace">
      <Split pane="left" side="left" content={left}>
        <Split pane="right" side="right" content={right}>
          <Split pane="dock" side="bottom" content={<PanelArea area="dock" />}>
            <PanelArea area="centre" />
          </Split>
        </Split>
      </Split>
    </main>
  );
}
