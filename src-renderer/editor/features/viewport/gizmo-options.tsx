import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { Field } from '../../../../shared/document/fields';
import { gizmoFields } from '../../../../shared/kinds/ready-made/gizmo/fields';
import { FieldRow } from '../../core/fields/field-editors';
import { Button, IconButton } from '../../ui/button';
import { Popover } from '../../ui/popover';
import { useGizmoOptions, useSettings } from './settings';

const fieldsByTool = {
  move: ['moveAxes', 'minX', 'maxX', 'minY', 'maxY', 'minZ', 'maxZ'],
  turn: ['turnAxes', 'minTurn', 'maxTurn'],
  scale: ['scaleAxes', 'minScale', 'maxScale'],
  select: [],
} as const;

/** The axes and limits of the present tool. Its button is lit while any of them holds the gizmo back. */
export function GizmoOptions(): ReactNode {
  const tool = useSettings((settings) => settings.tool);
  const options = useGizmoOptions();
  const names = fieldsByTool[tool];
  const isLimited = names.some(
    (name) => (options[name] ?? gizmoFields[name].default) !== gizmoFields[name].default,
  );
  const label = 'Axes and limits';
  return (
    <Popover
      label={label}
      trigger={
        <IconButton icon={SlidersHorizontal} label={label} data-on={isLimited} disabled={tool === 'select'} />
      }
    >
      {names.map((name) => {
        const field: Field = gizmoFields[name];
        const value = options[name] ?? field.default;
        return (
          <FieldRow
            key={name}
            label={field.label ?? inWords(name)}
            field={field}
            values={[value]}
            update={(next) => useGizmoOptions.setState({ [name]: next(value) })}
          />
        );
      })}
      <Button
        disabled={!isLimited}
        onClick={() => useGizmoOptions.setState(Object.fromEntries(names.map((name) => [name, undefined])))}
      >
        Reset
      </Button>
    </Popover>
  );
}
