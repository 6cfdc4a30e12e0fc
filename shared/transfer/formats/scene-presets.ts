import { InputError } from '../../base/input-error';
import { isRecord } from '../../base/json';
import { migrated } from '../../document/migrations';
import { compileLayers } from '../classify';
import { boxAround, type Point, type Range } from '../layer-kind';
import { type TransferFunction, transferFunctionSchema } from '../transfer-function';
import { fieldsOf } from './json-fields';
import type { PresetEntry } from './preset';

/** The values over which a function has any feature. */
export function rangeOf(fn: TransferFunction): Range {
  const knots = compileLayers(fn).flatMap((layer) => layer.knots.map((value): Point => [value, 0]));
  if (knots.length === 0) throw new InputError('The transfer function is empty.');
  return boxAround(knots).value;
}

/** The transfer functions that a scene's actions hold, named by the ids of those actions. */
export function readScenePresets(json: unknown): PresetEntry[] {
  const { actions } = migrated(json);
  return (Array.isArray(actions) ? actions : [])
    .filter(isRecord)
    .filter((action) => isRecord(action.function) && 'layers' in action.function)
    .map((action) => ({
      name: String(action.id),
      read() {
        const fn = fieldsOf(transferFunctionSchema, action.function);
        return { fn, range: rangeOf(fn), isFromScene: true };
      },
    }));
}
