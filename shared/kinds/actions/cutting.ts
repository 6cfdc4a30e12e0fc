import { field } from '../../document/fields';
import type { Item } from '../../stage/item';

/** For an action that cuts into volumes and models. */
export const cuttingFields = {
  target: field.reference('widgets', ['volume', 'model'], {
    help: 'The volume or model to cut. With none, it cuts every volume and model.',
  }),
  enabled: field.boolean(true, { help: 'While it is off, nothing is cut.' }),
};

/** The actions that cut or light a volume or a model, whether or not they are enabled. */
export function cuttersAndLightsOf(widget: Item): Item[] {
  const isAimedAtIt = (action: Item): boolean =>
    action.props.target === undefined || action.find(action.props.target as string) === widget;
  return widget.stage.itemsWith('changesDisplays').filter(isAimedAtIt);
}
