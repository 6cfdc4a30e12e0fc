import type { Vector3 } from 'three';
import { defaultsOf, type Fields, type PropsOf, variantsSchema } from '../../document/fields';
import type { Widget } from '../../stage/widget';
import { axis } from './axis';
import { box } from './box';
import type { ConstraintKind, Guide } from './define-constraint';
import { free } from './free';
import { onWidget } from './on-widget';
import { plane } from './plane';
import { segment } from './segment';
import { sphere } from './sphere';

/** As it is stored. Its other fields depend on its type. */
export interface Constraint {
  readonly type: 'free' | 'axis' | 'plane' | 'segment' | 'sphere' | 'box' | 'widget';
  readonly step?: number;
  readonly [field: string]: unknown;
}

export const constraintKinds: Readonly<Record<Constraint['type'], ConstraintKind>> = {
  free,
  axis,
  plane,
  segment,
  sphere,
  box,
  widget: onWidget,
};

export const constraintSchema = variantsSchema(constraintKinds);

export const noConstraint: Constraint = { type: 'free' };

export function propsOf<Own extends Fields>(kind: ConstraintKind<Own>, constraint: Constraint): PropsOf<Own> {
  return { ...defaultsOf(kind.fields), ...constraint };
}

/** For moving the point `start`, which belongs to `widget`. */
export function guideFor(widget: Widget, constraint: Constraint, start: Vector3): Guide {
  const kind = constraintKinds[constraint.type];
  return kind.guide(propsOf(kind, constraint), widget, start);
}
