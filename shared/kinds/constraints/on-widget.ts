import { field } from '../../document/fields';
import { defineConstraint, step } from './define-constraint';
import { free } from './free';
import { guideShapeOf } from './guide-shape';

export const onWidget = defineConstraint({
  label: 'On a widget',
  description: 'On a surface or solid, along a curve, edge, polygon or frame, or around a node.',
  fields: {
    widget: field.reference('widgets', undefined, { help: 'The widget to keep to.' }),
    stays: field.boolean(false, {
      label: 'Stays attached',
      help: 'Keeps its place on that widget when that one moves or changes shape. Otherwise only drags are constrained.',
    }),
    step,
  },
  chosenWith: { stays: true },
  hasTrack: true,
  guide(props, widget, start) {
    const other = widget.findWidget(props.widget);
    const shape = other && guideShapeOf(other);
    return shape
      ? shape.guide(start, props.step, widget)
      : free.guide({ ...props, grid: false }, widget, start);
  },
});
