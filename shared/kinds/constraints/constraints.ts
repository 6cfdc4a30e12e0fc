import type { Vector3 } from 'three';
import { defaultsOf, type Fields, type PropsOf, variantsSchema } from '../../document/fields';
import type { Constraint } from '../../stage/bindings';
import type { Widget } from '../../stage/widget';
import { axis } from './axis';
import { box } from './box';
import type { ConstraintAxis, ConstraintKind, Guide } from './define-constraint';
import { free } from './free';
import { onSurface } from './on-surface';
import { onScan } from './on-scan';
import { onWidget } from './on-widget';
import { plane } from './plane';
import { segment } from './segment';
import { sphere } from './sphere';

export const constraintKinds: Readonly<Record<string, ConstraintKind>> = {
  free,
  axis,
  plane,
  segment,
  sphere,
  box,
  widget: onWidget,
  surface: onSurface,
  scan: onScan,
};

export const constraintSchema = variantsSchema(constraintKinds);

function propsOf<Own extends Fields>(kind: ConstraintKind<Own>, constraint: Constraint): PropsOf<Own> {
  return { ...defaultsOf(kind.fields), ...constraint };
}

/** For moving the point `start`, which belongs to `widget`. */
export function guideFor(widget: Widget, constraint: Constraint, start: Vector3): Guide {
  const kind = constraintKinds[constraint.type];
  return kind.guide(propsOf(kind, constraint), widget, start);
}

/** The axis that a constraint gives to turning and resizing, if it has one. */
export function axisFor(widget: Widget, constraint: Constraint): ConstraintAxis | undefined {
  const kind = constraintKinds[constraint.type];
  return kind.axis?.(propsOf(kind, constraint), widget);
}
