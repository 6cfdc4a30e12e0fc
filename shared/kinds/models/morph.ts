import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';
import { defineAction } from '../common/define-action';
import { modelOf } from './loaded-model';
import { nodesIn } from './part-frames';
import { morphTargetsOf } from './shape/model-shape';

export const morph = defineAction({
  type: 'morph',
  description: "Blends one of a model's morph targets in, such as a smile.",
  fields: {
    target: field.reference('widgets', ['model', 'modelPart'], { help: 'A model, or one part of it.' }),
    name: {
      ...field.text('', {
        help: 'The name of a morph target, or its number if it has none. By default, the first.',
      }),
      optionsFor: (action: Item) => morphNamesIn(targetOf(action)),
    },
    weight: field.number(0, {
      step: 0.05,
      help: 'How much of the morph target is blended in, from 0 for none to 1 for all.',
    }),
  },
  slots: {
    weight: {
      ...stores('weight', 'number'),
      help: 'How much of the morph target is blended in, from 0 for none to 1 for all.',
    },
  },
});

export type Morph = ReturnType<typeof morph.create>;

export const targetOf = (action: Item): Widget | undefined =>
  action.find(action.props.target as string | undefined) as Widget | undefined;

export function morphNamesIn(widget: Widget | undefined): string[] {
  return [...new Set(nodesIn(widget).flatMap((node) => Object.keys(morphTargetsOf(node))))];
}

export const morphsOn = (model: Widget): Morph[] =>
  model.stage.itemsOf(morph).filter((action) => modelOf(targetOf(action)) === model);
