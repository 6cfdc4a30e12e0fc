import type { ReactNode } from 'react';
import { useEditor, useScene, useViewport } from '../../core/editor-context';
import { Banner } from '../../ui/banner';
import { Button } from '../../ui/button';
import { attempt } from '../../ui/notices';
import { definitionFor } from './component-edits';
import { editedGroup, finishEditing, planUpdate } from './edit-in-place';
import { showComponentDialog } from './make-component';

export function EditingBanner(): ReactNode {
  const editor = useEditor();
  useScene(({ structure }) => structure);
  useViewport(({ openGroup }) => openGroup);
  const group = editedGroup(editor);
  return (
    group && (
      <Banner label="Editing in place">
        <span className="truncate">
          Editing <strong>{definitionFor(group)?.id}</strong>{' '}
          <span className="muted">for all its instances</span>
        </span>
        <Button
          look="quiet"
          onClick={() => void attempt(() => showComponentDialog(editor, planUpdate(group)))}
        >
          Ports…
        </Button>
        <Button look="primary" onClick={() => void attempt(() => finishEditing(editor))}>
          Done
        </Button>
      </Banner>
    )
  );
}
