import { memo, type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { Group, Panel as Resizable, Separator, usePanelRef } from 'react-resizable-panels';
import { CommandButton } from '../core/commands/command-button';
import { useEditor } from '../core/editor-context';
import type { Area, Panel } from '../core/feature';
import {
  type Pane,
  panelsOf,
  setPaneOpen,
  setPaneSize,
  showPanel,
  useLayout,
  useMaximized,
} from '../core/window/layout';
import { ErrorBoundary } from '../ui/error-boundary';
import { Tabs } from '../ui/tabs';
import { emptyPaneSize, panes, sizeOf, type WindowSize } from './pane-sizes';

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

function useWindowSize(): WindowSize {
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  return { width, height };
}

/** The panels of an area, and the one whose tab is open. */
function usePanelsIn(area: Area): { members: Panel[]; open: Panel | undefined } {
  const openId = useLayout(({ tabs }) => tabs[area]);
  const members = panelsOf(useEditor()).filter((panel) => panel.area === area);
  return { members, open: members.find(({ id }) => id === openId) ?? members.at(0) };
}

/** Whether an area's open panel is empty. The answer waits for a drag to end, so that nothing moves under it. */
function useIsEmpty(area: Area): boolean {
  const editor = useEditor();
  const { open } = usePanelsIn(area);
  const [isEmpty, setEmpty] = useState(() => open?.isEmpty?.(editor) ?? false);
  useEffect(() => {
    const ask = (): void => {
      if (!editor.stage.isInGesture) setEmpty(open?.isEmpty?.(editor) ?? false);
    };
    ask();
    const stops = [editor.commandRevision.subscribe(ask), editor.stage.gestureEnded.connect(ask)];
    return () => stops.forEach((stop) => stop());
  }, [editor, open]);
  return isEmpty;
}

function PanelContent({ panel }: { readonly panel: Panel }): ReactNode {
  return (
    <section className="panel" aria-label={panel.title} data-panel={panel.id} tabIndex={-1}>
      <ErrorBoundary name={panel.title}>
        <panel.content />
      </ErrorBoundary>
    </section>
  );
}

/** It is memoized, so that a change of layout does not render every panel again. */
const PanelArea = memo(function PanelArea({ area }: { readonly area: Area }): ReactNode {
  const editor = useEditor();
  const { members, open } = usePanelsIn(area);
  if (!open) return null;
  if (area === 'centre') return <PanelContent panel={open} />;
  return (
    <Tabs
      label={members.map(({ title }) => title).join(', ')}
      tabs={members.map((panel) => ({ ...panel, content: <PanelContent panel={panel} /> }))}
      value={open.id}
      onChange={(id) => showPanel(editor, id)}
      tools={
        <>
          <ErrorBoundary key={open.id} name={open.title}>
            {open.tools && <open.tools />}
          </ErrorBoundary>
          {area === 'dock' && <CommandButton id="view.maximizeDock" />}
        </>
      }
    />
  );
});

interface SplitProps {
  readonly pane: Pane;
  readonly side: 'left' | 'right' | 'top' | 'bottom';
  readonly content: ReactNode;
  /** Shrinks the pane to one line. It keeps the size that it will grow back to. */
  readonly isEmpty?: boolean;
  /** Lays the pane over the rest. */
  readonly isMaximized?: boolean;
  /** What takes the rest of the room. */
  readonly children: ReactNode;
}

/** A pane at one side, which keeps its size in pixels and can be closed. */
function Split({ pane, side, content, isEmpty, isMaximized, children }: SplitProps): ReactNode {
  const { name, min, maxFor } = panes[pane];
  const chosen = useLayout((layout): number | undefined => layout.sizes[pane]);
  const closedWhileMaximized = useMaximized((state) => state?.closed);
  const isOpen = useLayout(({ closed }) => !(closedWhileMaximized ?? closed).includes(pane));
  const windowSize = useWindowSize();
  const fullSize = sizeOf(pane, windowSize, chosen);
  const size = isEmpty ? emptyPaneSize : fullSize;
  const [startingSize] = useState(isOpen ? size : 0);
  const handle = usePanelRef();

  useEffect(() => {
    const fit = (): void => (isOpen ? handle.current?.resize(size) : handle.current?.collapse());
    fit();
    // The group learns of a new smallest size, or of a new window size, only after this effect.
    const request = requestAnimationFrame(fit);
    return () => cancelAnimationFrame(request);
  }, [handle, isOpen, size]);

  const remember = (): void => {
    if (isEmpty) return;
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
      minSize={isEmpty ? emptyPaneSize : min}
      maxSize={Math.max(min, maxFor(windowSize))}
      groupResizeBehavior="preserve-pixel-size"
      collapsible
    >
      {isOpen && (
        <div className="pane-content" data-empty={isEmpty && !isMaximized} data-maximized={isMaximized}>
          {content}
        </div>
      )}
    </Resizable>,
    <Separator
      key="line"
      className="pane-line"
      aria-label={`Resize the ${name}`}
      disabled={isEmpty || isMaximized}
      disableDoubleClick
    />,
    <Resizable key="rest" className="pane" minSize={120}>
      <div className="pane-content" inert={isMaximized}>
        {children}
      </div>
    </Resizable>,
  ];
  return (
    <Group
      className="split"
      orientation={side === 'left' || side === 'right' ? 'horizontal' : 'vertical'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(remember)}
    >
      {side === 'left' || side === 'top' ? parts : parts.reverse()}
    </Group>
  );
}

export function Workspace(): ReactNode {
  const isMaximized = useMaximized((state) => state !== undefined);
  const isDockEmpty = useIsEmpty('dock');
  const isHistoryEmpty = useIsEmpty('rightBottom');
  const left = (
    <Split pane="leftTop" side="top" content={<PanelArea area="leftTop" />}>
      <PanelArea area="leftBottom" />
    </Split>
  );
  const right = (
    <Split
      pane="rightBottom"
      side="bottom"
      isEmpty={isHistoryEmpty}
      content={<PanelArea area="rightBottom" />}
    >
      <PanelArea area="rightTop" />
    </Split>
  );
  return (
    <main className="workspace">
      <Split pane="left" side="left" content={left}>
        <Split pane="right" side="right" content={right}>
          <Split
            pane="dock"
            side="bottom"
            isEmpty={isDockEmpty}
            isMaximized={isMaximized}
            content={<PanelArea area="dock" />}
          >
            <PanelArea area="centre" />
          </Split>
        </Split>
      </Split>
    </main>
  );
}
