import { Check, ChevronRight } from 'lucide-react';
import { ContextMenu as Context, DropdownMenu as Dropdown, Menubar } from 'radix-ui';
import { type ReactElement, type ReactNode, useCallback, useRef } from 'react';
import { helpAttributes } from '../../ui/help-tip';
import type { Choice } from '../command';
import type { Editor } from '../editor';
import { useCommandRevision, useEditor } from '../editor-context';
import { isEnabled, runChoice } from './command-table';
import { describeKeys } from './keys';
import { mainMenus, type MenuEntry, type MenuNode, resolveMenu, separator } from './menu-tree';

/** Radix has the same parts for each kind of menu. */
type Parts = typeof Context | typeof Dropdown | typeof Menubar;

/** A function is called when the menu opens. */
type Entries = readonly MenuEntry[] | ((editor: Editor) => readonly MenuEntry[]);

export function ChoiceLine({ choice, note }: { readonly choice: Choice; readonly note?: string }): ReactNode {
  const { label, keys, checked } = choice;
  const editor = useEditor();
  const Mark = checked ? checked(editor) && Check : choice.icon;
  return (
    <>
      <span className="menu-mark">{Mark && <Mark />}</span>
      <span className="grow truncate">
        {note && <span className="muted">{note} › </span>}
        {label}
      </span>
      {keys?.[0] && <kbd aria-hidden>{describeKeys(keys[0])}</kbd>}
    </>
  );
}

function Items({ parts, nodes }: { readonly parts: Parts; readonly nodes: readonly MenuNode[] }): ReactNode {
  const editor = useEditor();
  return nodes.map((node, index) => {
    if (node === separator) return <parts.Separator key={index} />;
    if ('items' in node) {
      return (
        <parts.Sub key={index}>
          <parts.SubTrigger
            className="menu-item"
            disabled={node.items.length === 0}
            {...helpAttributes(node.help, 'top')}
          >
            <span className="menu-mark">{node.icon && <node.icon />}</span>
            <span className="grow truncate">{node.label}</span>
            <ChevronRight />
          </parts.SubTrigger>
          <parts.Portal>
            <parts.SubContent className="menu" sideOffset={4} alignOffset={-4} collisionPadding={8}>
              <Items parts={parts} nodes={node.items} />
            </parts.SubContent>
          </parts.Portal>
        </parts.Sub>
      );
    }
    return (
      <parts.Item
        key={index}
        className="menu-item"
        disabled={!isEnabled(editor, node)}
        {...helpAttributes(node.help, 'right')}
        // The command may move the focus, so it runs after the menu has closed.
        onSelect={() => queueMicrotask(() => void runChoice(editor, node))}
        {...(node.checked && { role: 'menuitemcheckbox', 'aria-checked': node.checked(editor) })}
      >
        <ChoiceLine choice={node} />
      </parts.Item>
    );
  });
}

function OpenItems({ parts, entries }: { readonly parts: Parts; readonly entries: Entries }): ReactNode {
  useCommandRevision();
  const editor = useEditor();
  const nodes = resolveMenu(editor, typeof entries === 'function' ? entries(editor) : entries);
  return <Items parts={parts} nodes={nodes} />;
}

/** A closing menu takes the focus back to its trigger, unless its command has put it somewhere. */
function keepMovedFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

const contentProps = { className: 'menu', collisionPadding: 8, onCloseAutoFocus: keepMovedFocus };

interface MenuProps {
  readonly entries: Entries;
  readonly children: ReactElement;
}

/** Opens below its child, a button. */
export function DropdownMenu({ entries, children }: MenuProps): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content {...contentProps} align="start" sideOffset={4}>
          <OpenItems parts={Dropdown} entries={entries} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

/** Opens on its child's `contextmenu` event, unless the child prevents the default. */
export function ContextMenu({ entries, children }: MenuProps): ReactNode {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal>
        <Context.Content {...contentProps}>
          <OpenItems parts={Context} entries={entries} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

/** A context menu that code opens at a place: the element to render, and the function that opens it. */
export function useRemoteMenu(): [ReactNode, (at: MouseEventInit, entries: readonly MenuEntry[]) => void] {
  const anchor = useRef<HTMLSpanElement>(null);
  const shown = useRef<readonly MenuEntry[]>([]);
  const open = useCallback((at: MouseEventInit, entries: readonly MenuEntry[]) => {
    shown.current = entries;
    anchor.current?.dispatchEvent(new MouseEvent('contextmenu', { ...at, bubbles: true, cancelable: true }));
  }, []);
  const menu = (
    <ContextMenu entries={() => shown.current}>
      <span ref={anchor} hidden />
    </ContextMenu>
  );
  return [menu, open];
}

/** Stands in for the system's menus in a browser. Like them, it leaves the focus where it was. */
export function MenuBar(): ReactNode {
  useCommandRevision();
  const editor = useEditor();
  const state = useRef({ isOpen: false, from: document.activeElement });
  const follow = (menu: string): void => {
    const { isOpen, from } = state.current;
    state.current = { isOpen: menu !== '', from: isOpen ? from : document.activeElement };
  };
  const returnFocus = (event: Event): void => {
    const { isOpen, from } = state.current;
    event.preventDefault();
    if (!isOpen && document.activeElement === document.body && from instanceof HTMLElement) from.focus();
  };
  return (
    <Menubar.Root className="menu-bar" aria-label="Main menu" onValueChange={follow}>
      {mainMenus(editor).map(({ label, items }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger className="button quiet">{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content {...contentProps} sideOffset={4} onCloseAutoFocus={returnFocus}>
              <Items parts={Menubar} nodes={items} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
