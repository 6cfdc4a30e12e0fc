import { field } from '../../document/fields';
import type { Part } from '../../stage/parts';
import { defineWidget } from '../common/define-widget';
import { storedNumber } from '../common/quantities';
import {
  cornersOfRectangle,
  planeBindings,
  rectangleFields,
  rectangleSignals,
  rectangleSlots,
} from './rectangle';

export const surfaceFields = {
  ...rectangleFields,
  opacity: field.number(0.45, {
    min: 0,
    max: 1,
    step: 0.01,
    help: 'Its opacity, from 0 for clear to 1 for solid.',
  }),
};

export const surfaceSlots = {
  ...rectangleSlots,
  opacity: {
    ...storedNumber('opacity', 'Its opacity, from 0 for clear to 1 for solid.'),
    yieldsToField: true,
  },
};

export function faceOf({
  width,
  height,
  opacity,
}: Record<'width' | 'height' | 'opacity', number>): Part & { shape: 'quad' } {
  return {
    shape: 'quad',
    name: 'face',
    center: [0, 0, 0],
    across: [width / 2, 0, 0],
    up: [0, height / 2, 0],
    opacity,
  };
}

export const surface = defineWidget({
  type: 'surface',
  description: 'A filled rectangle.',
  color: '#c792ea',
  fields: surfaceFields,
  bindings: planeBindings,
  points: cornersOfRectangle,
  hasFixedParts: true,
  parts: ({ props }) => [faceOf(props)],
  signals: rectangleSignals,
  slots: surfaceSlots,
});
