import { field } from '../../document/fields';
import { defineAction } from '../common/define-action';

export const showPage = defineAction({
  type: 'showPage',
  description: 'Makes a page of controls the active one.',
  fields: { page: field.reference('controls', ['page'], { help: 'The page that `show` shows.' }) },
  drives: ({ stage }) => stage.itemsWith('isPage'),
  slots: {
    show: {
      type: 'trigger',
      help: 'Shows its page.',
      receive: (action) => action.find(action.props.page)?.send('show'),
    },
    name: {
      type: 'text',
      help: 'The id of the page to show.',
      receive: ({ stage }, id) => stage.item(id).send('show'),
    },
  },
});
