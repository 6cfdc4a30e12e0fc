import { Widget } from '../../stage/widget';
import { defineWidget, moveBinding } from '../common/define-widget';
import { bar } from './pieces';

export const probe = defineWidget({
  type: 'probe',
  description: 'A pointer whose tip marks a place. When it is wired to a volume, the brush keys work on it.',
  color: '#fff3dc',
  bindings: [
    moveBinding,
    { input: 'shift+left', behavior: 'moveInDepth' },
    { input: 'right', behavior: 'rotate' },
  ],
  contents: ({ props: { color } }) => ({
    widgets: [
      bar('needle', [0.8, 0.8, 0.6], [0, 0, 0], { ends: 'arrow', color }),
      { id: 'grip', type: 'node', position: [0.8, 0.8, 0.6], radius: 0.09, color, bindings: [] },
    ],
  }),
  key: (widget, key) =>
    widget.scope.wiring
      .receiversOf(widget, 'pointChanged')
      .some((target) => Widget.is(target) && target.kind.showsScan && target.kind.key?.(target, key)),
});
