import type { ReactNode } from 'react';
import { type Command, menuSections } from '../../core/command';
import { allCommands } from '../../core/commands/command-table';
import { describeKeys } from '../../core/commands/keys';
import { useEditor } from '../../core/editor-context';
import { gesturesByPlace } from '../../core/window/gestures';
import { Dialog, showDialog } from '../../ui/dialog';

const elsewhere = 'In panels';

function headingOf({ section }: Command): string {
  return section ? menuSections[section][0] : elsewhere;
}

function nameOf({ section, label }: Command): string {
  const submenu = section && menuSections[section].at(1);
  return (submenu ? `${submenu} › ${label}` : label).replace(/…$/, '');
}

function ShortcutSheet(): ReactNode {
  const commands = allCommands(useEditor()).filter(({ keys }) => keys?.length);
  const headings = new Set([...Object.values(menuSections).map(([menu]) => menu), elsewhere]);
  const groups = [...headings]
    .map((heading) => ({ heading, members: commands.filter((command) => headingOf(command) === heading) }))
    .filter(({ members }) => members.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" width={900}>
      <div className="shortcut-sheet" tabIndex={0} role="group" aria-label="Shortcuts">
        {groups.map(({ heading, members }) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {members.map((command) => (
                <div key={command.id} className="row">
                  <dt className="grow">{nameOf(command)}</dt>
                  <dd>
                    {command.keys?.map((keys) => (
                      <kbd key={keys}>{describeKeys(keys)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
        {Object.entries(gesturesByPlace).map(([place, hints]) => (
          <section key={place}>
            <h3>{place}</h3>
            <dl>
              {hints.map(({ input, does }) => (
                <div key={does} className="row">
                  <dt className="grow">{does}</dt>
                  <dd>
                    <kbd>{input}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

export function showShortcutSheet(): Promise<void> {
  return showDialog(() => <ShortcutSheet />);
}
