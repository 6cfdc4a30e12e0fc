import type { SceneData } from '../../../../shared/document/scene';

// In these snippets, `file` is the exported file's name as a string literal.

export function threeSnippet(file: string, hasDataBeside: boolean, scene: SceneData): string {
  return `import { mount } from 'widgetry/three';

const json = await (await fetch(${file})).text();
const { stage } = await mount(json, { scene, camera, canvas${hasDataBeside ? `, baseUrl: ${file}` : ''} });
${listenerSnippet(scene)}`;
}

export function reactSnippet(file: string, hasDataBeside: boolean, scene: SceneData): string {
  return `import { Canvas } from '@react-three/fiber';
import { Widgets } from 'widgetry/react';
import json from ${file.replace(/^"/, '"./')};

<Canvas>
  <Widgets
    json={json}${hasDataBeside ? `\n    baseUrl={${file}}` : ''}
    on={{ ${firstSignalOf(scene)}: (value) => console.log(value) }}
  />
</Canvas>`;
}

export function listenerSnippet(scene: SceneData): string {
  return `stage.on(${firstSignalOf(scene)}, (value) => console.log(value));`;
}

function firstSignalOf({ connections, widgets }: SceneData): string {
  return JSON.stringify(connections.at(0)?.from ?? `${widgets.at(0)?.id ?? 'node'}.pointChanged`);
}
