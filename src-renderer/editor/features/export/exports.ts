import type { SceneData } from '../../../../shared/document/scene';
import { type Exported, sceneExports } from '../../../../shared/exports/formats';
import { backgroundColor } from '../../../../shared/exports/html';
import { dataFolderFor } from '../../../../shared/exports/pack';
import { type Companion, type Content, sceneExtension } from '../../../../shared/host/files';
import { renderPicture } from '../../../runtime/render-picture';
import type { Editor } from '../../core/editor';
import { surroundingsOf } from '../../core/files/sources';
import { listenerSnippet, reactSnippet, threeSnippet } from './snippets';

export interface ExportChoice {
  readonly format: keyof typeof formats;
  readonly data: 'inside' | 'beside';
  /** The library that the snippet is written for. */
  readonly library: 'three' | 'react';
  readonly size: readonly [width: number, height: number];
  readonly transparent: boolean;
}

interface Format {
  readonly label: string;
  readonly extension: string;
  readonly about: string;
  /** How to use the file. Its name comes as a string literal. */
  readonly snippet: (file: string, choice: { data: string; library: string }, scene: SceneData) => string;
}

export const formats = {
  json: {
    label: 'Scene JSON',
    extension: sceneExtension,
    about: 'For your own three.js or React Three Fiber application.',
    snippet: (file, { data, library }, scene) =>
      (library === 'react' ? reactSnippet : threeSnippet)(file, data === 'beside', scene),
  },
  html: {
    label: 'HTML',
    extension: '.html',
    about: 'One page with the runtime, the scene and its data. It works offline.',
    snippet: (file) => `<iframe src=${file} width="800" height="600"></iframe>`,
  },
  types: {
    label: 'Types',
    extension: '.d.ts',
    about: 'Makes a wrong widget id or signal name a compile error.',
    snippet: (
      file,
      _choice,
      scene,
    ) => `import type { Scene } from ${file.replace(/^"/, '"./').replace('.d.ts', '')};

const { stage } = await mount<Scene>(json, { scene, camera, canvas });
${listenerSnippet(scene)}`,
  },
  svg: {
    label: 'SVG',
    extension: '.svg',
    about: 'The widgets as flat shapes, without volumes, models or panels.',
    snippet: (file) => `<img src=${file} alt="">`,
  },
  png: {
    label: 'PNG',
    extension: '.png',
    about: 'The view at full quality, panels included.',
    snippet: (file) => `<img src=${file} alt="">`,
  },
} satisfies Record<string, Format>;

export const fileNameFor = ({ file }: Editor, { format }: ExportChoice): string =>
  `${file.name}${format === 'json' ? '.export' : ''}${formats[format].extension}`;

export async function buildExport(
  editor: Editor,
  choice: ExportChoice,
  fileName: string,
  signal?: AbortSignal,
): Promise<{ content: Content; companions: readonly Companion[] }> {
  const { format, data, size, transparent } = choice;
  const { stage, viewer, file } = editor;
  const surroundings = surroundingsOf(editor);
  const scene = stage.toJSON();
  if (format === 'png') {
    const [width, height] = size;
    const scale = height / (viewer?.view.height ?? height);
    const png = await renderPicture(scene, {
      ...surroundings,
      width,
      height,
      scale,
      signal,
      background: transparent ? undefined : backgroundColor,
    });
    return { content: new Uint8Array(await png.arrayBuffer()), companions: [] };
  }
  const { content, companions = [] }: Exported = await sceneExports[format](scene, {
    ...surroundings,
    kinds: stage.kinds,
    size,
    title: file.name,
    dataFolder: data === 'beside' ? dataFolderFor(fileName) : undefined,
    player: async () => (await fetch('player.js')).text(),
  });
  return { content, companions };
}
