import { Tooltip } from 'radix-ui';
import type { ComponentType, ReactNode } from 'react';
import logo from '../../../assets/icons/icon.svg';
import { CommandButton } from '../core/commands/command-button';
import { MenuBar } from '../core/commands/menus';
import type { Editor } from '../core/editor';
import { EditorContext, useEditor } from '../core/editor-context';
import type { Feature } from '../core/feature';
import { Hints } from '../core/window/hints';
import { ContinuousEdits } from '../ui/continuous-edit';
import { Dialogs } from '../ui/dialog';
import { ErrorBoundary } from '../ui/error-boundary';
import { HelpTip, tooltipDelay } from '../ui/help-tip';
import { Notices } from '../ui/notices';
import './app.css';
import { Workspace } from './workspace';

/** The piece that each feature has for one place in the window. */
function Pieces({ of }: { readonly of: (feature: Feature) => ComponentType | undefined }): ReactNode {
  return useEditor()
    .features.map(of)
    .map(
      (Piece, index) =>
        Piece && (
          <ErrorBoundary key={index} name="A control">
            <Piece />
          </ErrorBoundary>
        ),
    );
}

function Toolbar(): ReactNode {
  const { host } = useEditor();
  return (
    <header className="toolbar">
      <div className="bar">
        <h1>
          <img src={logo} alt="Widgetry" />
        </h1>
        {host.kind === 'browser' && <MenuBar />}
        <Pieces of={({ toolbar }) => toolbar?.left} />
      </div>
      <div className="bar">
        <Pieces of={({ toolbar }) => toolbar?.centre} />
      </div>
      <div className="bar">
        <CommandButton id="help.commands" />
        <CommandButton id="view.left" />
        <CommandButton id="view.dock" />
        <CommandButton id="view.right" />
        <span className="divider" />
        <Pieces of={({ toolbar }) => toolbar?.right} />
      </div>
    </header>
  );
}

export function App({ editor }: { readonly editor: Editor }): ReactNode {
  return (
    <EditorContext value={editor}>
      <ContinuousEdits value={editor.beginContinuousEdit}>
        <Tooltip.Provider delayDuration={tooltipDelay} disableHoverableContent>
          <div className="app">
            <Toolbar />
            <Workspace />
            <footer className="status-bar">
              <Hints />
              <Pieces of={({ status }) => status} />
            </footer>
          </div>
          <Pieces of={({ overlay }) => overlay} />
          <Dialogs />
          <Notices />
          <HelpTip />
        </Tooltip.Provider>
      </ContinuousEdits>
    </EditorContext>
  );
}
