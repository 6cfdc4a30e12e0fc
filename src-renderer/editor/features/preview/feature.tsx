import { Check, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { CommandButton } from '../../core/commands/command-button';
import type { Editor } from '../../core/editor';
import { useEditor, useScene, useViewport } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { Banner } from '../../ui/banner';
import { IconButton } from '../../ui/button';

function keepChanges({ previewChanges, history }: Editor): void {
  history.change("Keep Preview's changes", () => previewChanges.keep());
}

/** Shown while there is something to keep. After Preview it goes with the next edit, but the command stays. */
function KeepOffer(): ReactNode {
  const editor = useEditor();
  const [isDismissed, setDismissed] = useState(false);
  useScene(({ revision }) => revision);
  useEffect(() => {
    const stops = [
      editor.viewportStore.subscribe(({ mode }) => mode === 'preview' && setDismissed(false)),
      editor.history.changed.connect(() => editor.isDesigning && setDismissed(true)),
    ];
    return () => stops.forEach((stop) => stop());
  }, [editor]);
  const isDesigning = useViewport(({ mode }) => mode === 'design');
  if (isDismissed || !editor.previewChanges.canKeep) return null;
  return (
    <Banner label="Preview's changes">
      <span className="muted truncate">{isDesigning ? 'The design is back.' : 'Preview is not saved.'}</span>
      <CommandButton id="preview.keep" look="quiet" />
      <IconButton icon={X} label="Hide this offer" onClick={() => setDismissed(true)} />
    </Banner>
  );
}

export const previewFeature: Feature = {
  viewportBanner: KeepOffer,
  commands: [
    {
      id: 'view.preview',
      label: 'Preview',
      section: 'view.mode',
      keys: ['Mod+Enter'],
      whileTyping: true,
      checked: (editor) => !editor.isDesigning,
      run: (editor) => editor.setMode(editor.isDesigning ? 'preview' : 'design'),
    },
    {
      id: 'preview.keep',
      label: "Keep Preview's Changes",
      icon: Check,
      section: 'edit.history',
      enabled: ({ previewChanges, stage }) => previewChanges.canKeep && !stage.isInGesture,
      run: keepChanges,
    },
  ],
};
