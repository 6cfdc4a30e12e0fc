import type { ReactNode } from 'react';
import type * as z from 'zod/mini';
import { entryOf } from '../../../../shared/base/json';
import type { Field, Fields } from '../../../../shared/document/fields';
import { common } from '../../ui/mixed';
import { NumberPart } from '../../ui/number-field';
import { NumberGroup, type UpdateNumbers } from '../../ui/number-group';
import { requireInOrder } from '../../ui/number-text';
import { Property } from '../../ui/section';
import { Optional } from './optional';

type Limit = number | undefined;

/** The names of the lower and the upper limit that a field is one of, such as `minTurn` and `maxTurn`. */
export function limitPairOf(fields: Fields, name: string): readonly [string, string] | undefined {
  const subject = /^(?:min|max)([A-Z]\w*|)$/.exec(name)?.[1];
  if (subject === undefined) return undefined;
  const pair = [`min${subject}`, `max${subject}`] as const;
  return pair.every((each) => entryOf(fields, each)?.type === 'number') ? pair : undefined;
}

/** The value that a limit starts with when it is set. It leaves room to move between it and the other limits. */
export function firstLimit({ unit, schema }: Field, isLower: boolean, others: readonly number[]): number {
  const span = unit === '°' ? 90 : 1;
  const other = (isLower ? Math.min : Math.max)(...others);
  const candidates = isLower
    ? [unit === '°' ? -span : 0, other - span, other / 2, 0.5]
    : [span, other + span];
  const fits = (limit: number): boolean =>
    (isLower ? limit < other : limit > other) && (schema as z.ZodMiniType).safeParse(limit).success;
  return candidates.find(fits) ?? other;
}

interface LimitRowsProps {
  /** The lower limit, and then the upper. */
  readonly limits: readonly { readonly label: string; readonly field: Field }[];
  /** Both limits, for each selected thing. */
  readonly values: readonly (readonly Limit[])[];
  readonly update: UpdateNumbers<Limit>;
}

/**
 * A lower and an upper limit, which are committed together. Limits that may be left out must be in order. The two
 * ends of a track, which are always there, may run either way.
 */
export function LimitRows({ limits, values, update }: LimitRowsProps): ReactNode {
  const mustBeInOrder = limits.every(({ field }) => field.default === undefined);
  const updateBoth: UpdateNumbers<Limit> = (next) =>
    update((both) => (mustBeInOrder ? requireInOrder(next(both)) : next(both)));
  const others = (index: number): number[] => values.flatMap((both) => both[1 - index] ?? []);
  return (
    <NumberGroup
      className="stack tight"
      label={limits.map(({ label }) => label).join(' and ')}
      update={updateBoth}
    >
      {limits.map(({ label, field }, index) => {
        const { min, max, step, unit, integer, help } = field;
        const own = values.map((both) => both[index]);
        return (
          <Property key={index} label={label} help={help}>
            <Optional<Limit>
              {...{ label, field }}
              values={own}
              first={firstLimit(field, index === 0, others(index))}
              update={(next) => updateBoth((both) => both.with(index, next(both[index])))}
            >
              <NumberPart
                {...{ index, label, min, max, step, unit, integer }}
                value={common(own as number[])}
              />
            </Optional>
          </Property>
        );
      })}
    </NumberGroup>
  );
}
