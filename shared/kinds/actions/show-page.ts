import { field } from '../../document/fields';
import { defineAction } from '../common/define-action';

export const showPage = defineAction({
  type: 'showPage',
  description: 'Makes a page of controls the active one.',
  fields: { page: field.reference('controls', ['page']) },
  drives: ({ stage }) => stage.itemsWith('isPage'),
  slots: {
    show: { type: 'trigger', receive: (action) => action.find(action.props.page)?.send('show') },
    name: {
      type: 'text',
      help: 'The id of the page to show.',
      receive: ({ stage }, id) => stage.item(id).send('show'),
    },
  },
});
