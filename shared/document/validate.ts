import { ContentsCheck } from './contents-check';
import { defaultCamera, itemLists, type SceneData } from './scene';
import { isRecord, sameJson } from '../base/json';
import type { KindCatalog } from './kind-catalog';
import { limits } from './limits';
import { Findings, type Problem, problemsWith } from './problems';
import { sceneShape } from './scene-shape';

const tooMany = `the scene holds more than the limit of ${limits.items} items and connections`;

/** Lists every problem with its place. The scene need not have been checked in any way. */
export function problemsInScene(scene: SceneData, builtIn: KindCatalog): Problem[] {
  if (countIn(scene) > limits.items) return [{ path: 'widgets', message: `${tooMany}.`, severity: 'error' }];
  if (Array.isArray(scene.components) && scene.components.length > limits.components) {
    return [
      {
        path: 'components',
        message: `there are more than the limit of ${limits.components} components.`,
        severity: 'error',
      },
    ];
  }
  const findings = new Findings(problemsWith(sceneShape, scene, ''));
  // Entries without a proper shape have been reported; the rest is still worth checking.
  const sound = withoutBroken(scene, findings.all);
  const { position, target } = { ...defaultCamera, ...sound.camera };
  if (sameJson(position, target))
    findings.error('camera.target', 'the camera cannot look at its own position.');

  const kinds = builtIn.withComponents(sound.components);
  const measureOf = kinds.checkComponents?.(sound.components, findings);
  const { items } = new ContentsCheck(sound, '', kinds, findings).run(measureOf);
  if (items > limits.items) findings.error('widgets', `with its components expanded, ${tooMany}.`);
  return findings.all;
}

function countIn(contents: unknown): number {
  if (!isRecord(contents)) return 0;
  const lists = [...itemLists, 'connections', 'components']
    .map((list) => contents[list])
    .filter(Array.isArray);
  const inner: unknown[] = Array.isArray(contents.components) ? contents.components : [];
  return [...lists.map(({ length }) => length), ...inner.map(countIn)].reduce((sum, count) => sum + count, 0);
}

/** Leaves holes where entries are broken, so that the other entries keep their numbers in messages. */
function withoutBroken(scene: SceneData, problems: readonly Problem[]): SceneData {
  const broken = new Set(problems.map(({ path }) => /^\w+(\[\d+\])?/.exec(path)?.[0]));
  const lists = [...itemLists, 'connections' as const, 'components' as const].map((list) => {
    const kept: unknown[] = [];
    if (!broken.has(list))
      scene[list].forEach((entry, i) => broken.has(`${list}[${i}]`) || (kept[i] = entry));
    return [list, list === 'components' && broken.size > 0 ? kept.filter(Boolean) : kept] as const;
  });
  return { ...scene, ...Object.fromEntries(lists), camera: broken.has('camera') ? undefined : scene.camera };
}
