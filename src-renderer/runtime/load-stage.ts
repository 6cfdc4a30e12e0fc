import { isRecord } from '../../shared/base/json';
import { checkExtent } from '../../shared/base/json-extent';
import { migrated } from '../../shared/document/migrations';
import { refuseErrors } from '../../shared/document/problems';
import { emptyScene, itemLists, type SceneData } from '../../shared/document/scene';
import { problemsInScene } from '../../shared/document/validate';
import type { StageOptions } from '../../shared/kinds/create-stage';
import { Kinds } from '../../shared/kinds/kinds';
import { type LazyKinds, lazyKinds } from '../../shared/kinds/lazy-kinds';
import { plainKindGroups } from '../../shared/kinds/plain-kinds';
import { Stage } from '../../shared/stage/stage';

export interface LoadOptions extends StageOptions {
  /** Loads the code for volumes and transfer functions even if the scene has none, so that you can add some. */
  readonly volumes?: boolean;
  /** Types of built-in kinds, such as `formula`, to load even if the scene has none, so that you can add some. */
  readonly preload?: readonly string[];
}

/** As `createStage`, but fetches the code of the less common kinds only if the scene uses them. */
export async function loadStage(source: unknown, options: LoadOptions): Promise<Stage> {
  const scene = await parsed(source);
  const { kinds: ownKinds = [], preload = [] } = options;
  const own = new Kinds(ownKinds);
  const holders = [scene, ...recordsIn(scene.components)] as Readonly<Record<string, unknown>>[];
  const typesIn = (list: string): Set<unknown> =>
    new Set(holders.flatMap((holder) => recordsIn(holder[list]).map(({ type }) => type)));
  const used = new Map<string, Set<unknown>>(itemLists.map((list) => [list, typesIn(list)]));
  const isUsed = (list: string, type: string): boolean =>
    !own.find(list as never, type) && used.get(list)?.has(type) === true;
  const isNeeded = (group: LazyKinds): boolean =>
    (options.volumes === true && group === lazyKinds.volumes) ||
    Object.entries(group.types).some(([list, types]) =>
      types.some((type) => preload.includes(type) || isUsed(list, type)),
    );

  const needed = Object.values<LazyKinds>(lazyKinds).filter(isNeeded);
  const [components, ...loaded] = await Promise.all([
    holders.length > 1 ? import('../../shared/kinds/kinds-with-components') : undefined,
    ...needed.map(async (group) => (await group.load()).kinds),
  ]);
  const all = [...Object.values(plainKindGroups).flat(), ...loaded.flat(), ...ownKinds];
  const kinds = new (components?.KindsWithComponents ?? Kinds)(all);
  refuseErrors(problemsInScene(scene, kinds));
  return new Stage(scene, kinds);
}

/** An export is plain JSON. The code for bytes, comments and syntax errors is fetched only for what is not. */
async function parsed(source: unknown): Promise<SceneData> {
  let json = source;
  try {
    if (typeof source === 'string') {
      checkExtent(source);
      json = JSON.parse(source);
    }
  } catch {
    // The full reader takes it, or says what is wrong with it.
  }
  if (typeof json !== 'string' && !(json instanceof Uint8Array)) return { ...emptyScene, ...migrated(json) };
  return (await import('../../shared/document/read-scene')).parsedScene(source);
}

/** The scene has not been checked yet, so its lists may hold anything. */
function recordsIn(list: unknown): Readonly<Record<string, unknown>>[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
