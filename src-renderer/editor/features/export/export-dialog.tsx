import { Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../../../../shared/base/input-error';
import { longestSide } from '../../../../shared/exports/formats';
import { bytesOf } from '../../../../shared/host/files';
import { runCommand } from '../../core/commands/command-table';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { Button, IconButton } from '../../ui/button';
import { Segments, Toggle } from '../../ui/choices';
import { Dialog } from '../../ui/dialog';
import { attempt, notify } from '../../ui/notices';
import { VectorField } from '../../ui/number-field';
import { Property } from '../../ui/section';
import './export.css';
import { buildExport, type ExportChoice, fileNameFor, formats } from './exports';

type Built = Awaited<ReturnType<typeof buildExport>>;

function sizeOf({ content, companions }: Built): string {
  const bytes = [content, ...companions.map((file) => file.content)].reduce(
    (sum, each) => sum + bytesOf(each).length,
    0,
  );
  const size = bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return companions.length > 0 ? `${size} in ${companions.length + 1} files` : size;
}

async function write(editor: Editor, choice: ExportChoice, built: Built | undefined): Promise<void> {
  const { host } = editor;
  const { label, extension } = formats[choice.format];
  const name = fileNameFor(editor, choice);
  const target = await host.chooseTarget({
    title: `Export ${label}`,
    name,
    filters: [{ name: label, extensions: [extension.replace(/.*\./, '')] }],
  });
  if (!target) return;
  // The folder for the data is named after the file.
  const { content, companions } =
    built && (target.name === name || built.companions.length === 0)
      ? built
      : await buildExport(editor, choice, target.name);
  await host.write(target.token, content, companions);
  notify({ kind: 'success', message: `Exported “${target.name}”.` });
}

export function ExportDialog({
  format,
  close,
}: {
  readonly format: ExportChoice['format'];
  readonly close: () => void;
}): ReactNode {
  const editor = useEditor();
  const [choice, setChoice] = useState<ExportChoice>(() => {
    const { width, height } = editor.view;
    return { format, data: 'inside', library: 'three', size: [width, height], transparent: false };
  });
  const [result, setResult] = useState<{ choice: ExportChoice; built?: Built; problem?: string }>();
  const { built, problem } = result?.choice === choice ? result : {};
  const set = (changes: Partial<ExportChoice>): void => setChoice({ ...choice, ...changes });

  useEffect(() => {
    let show: typeof setResult | undefined = setResult;
    const superseded = new AbortController();
    const timer = setTimeout(() => {
      buildExport(editor, choice, fileNameFor(editor, choice), superseded.signal).then(
        (made) => show?.({ choice, built: made }),
        (error: unknown) => show?.({ choice, problem: messageOf(error) }),
      );
    }, 150);
    return () => {
      clearTimeout(timer);
      show = undefined;
      superseded.abort();
    };
  }, [editor, choice]);

  const snippet = formats[choice.format].snippet(
    JSON.stringify(fileNameFor(editor, choice)),
    choice,
    editor.stage.scene,
  );
  const buttons = (
    <>
      <span className="grow muted" role="status">
        {built ? sizeOf(built) : !problem && 'Working out the size…'}
      </span>
      <Button onClick={close}>Cancel</Button>
      <Button look="primary" type="submit" disabled={problem !== undefined}>
        Export…
      </Button>
    </>
  );
  const submit = (): void => {
    close();
    void attempt(() => write(editor, choice, built), 'Cannot export');
  };
  return (
    <Dialog title="Export" width={560} buttons={buttons} onSubmit={submit}>
      <Segments
        label="Format"
        value={choice.format}
        options={Object.entries(formats).map(([value, { label }]) => ({
          value: value as ExportChoice['format'],
          label,
        }))}
        onChange={(value) => set({ format: value })}
      />
      <div className="stack export-options">
        <p className="muted">{formats[choice.format].about}</p>
        {choice.format === 'json' && (
          <Property label="Data">
            <Segments
              label="Data"
              value={choice.data}
              options={[
                { value: 'inside', label: 'Inside the file' },
                { value: 'beside', label: 'Copied beside it' },
              ]}
              onChange={(data) => set({ data })}
            />
          </Property>
        )}
        {choice.format === 'json' && (
          <Property label="Snippet">
            <Segments
              label="Snippet"
              value={choice.library}
              options={[
                { value: 'three', label: 'three.js' },
                { value: 'react', label: 'React Three Fiber' },
              ]}
              onChange={(library) => set({ library })}
            />
          </Property>
        )}
        {(choice.format === 'svg' || choice.format === 'png') && (
          <Property label="Size">
            <VectorField
              label="Size"
              grips={['W', 'H']}
              integer
              min={1}
              max={longestSide}
              value={choice.size}
              update={(next) => set({ size: next(choice.size) as [number, number] })}
            />
          </Property>
        )}
        {choice.format === 'png' && (
          <Property label="Transparent">
            <Toggle
              label="Transparent"
              value={choice.transparent}
              onChange={(transparent) => set({ transparent })}
            />
          </Property>
        )}
        {editor.previewChanges.canKeep && !editor.isDesigning && (
          <div className="row">
            <p className="grow muted">This exports the design, without what you have done in Preview.</p>
            <Button onClick={() => void runCommand(editor, 'preview.keep').then(() => set({}))}>
              Keep Preview&apos;s Changes
            </Button>
          </div>
        )}
        {problem && (
          <p role="alert" className="refused">
            {problem}
          </p>
        )}
      </div>
      <div className="snippet">
        <pre>{snippet}</pre>
        <IconButton
          icon={Copy}
          label="Copy the snippet"
          onClick={() => void attempt(() => navigator.clipboard.writeText(snippet))}
        />
      </div>
    </Dialog>
  );
}
