import { decodeText } from '../base/decode-text';
import { parseJson } from '../base/parse-json';
import { emptyScene, type SceneData } from './scene';
import type { KindCatalog } from './kind-catalog';
import { migrated } from './migrations';
import { type Problem, refuseErrors } from './problems';
import { problemsInScene } from './validate';

/** Takes a scene as bytes, as text or already parsed, and brings it to the present format without checking it. */
export function parsedScene(source: unknown): SceneData {
  const text = source instanceof Uint8Array ? decodeText(source) : source;
  const json = typeof text === 'string' ? parseJson(text.replace(/^\uFEFF/, '')) : text;
  return { ...emptyScene, ...migrated(json) };
}

/** Reads and checks a scene. It can be used only if no problem is an error. */
export function examineScene(source: unknown, kinds: KindCatalog): { scene: SceneData; problems: Problem[] } {
  const scene = parsedScene(source);
  return { scene, problems: problemsInScene(scene, kinds) };
}

export function checkedScene(
  source: unknown,
  kinds: KindCatalog,
  warn?: (problem: Problem) => void,
): SceneData {
  const { scene, problems } = examineScene(source, kinds);
  refuseErrors(problems);
  if (warn) for (const problem of problems) warn(problem);
  return scene;
}
