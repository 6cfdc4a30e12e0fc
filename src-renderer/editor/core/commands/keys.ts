export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

export const isMac = typeof navigator !== 'undefined' && navigator.userAgent.includes('Macintosh');

const macModifiers = { Alt: '⌥', Shift: '⇧', Mod: '⌘' };
const keyNames = new Map([
  ['Escape', 'Esc'],
  ['Delete', 'Del'],
  ['ArrowLeft', '←'],
  ['ArrowRight', '→'],
  ['ArrowUp', '↑'],
  ['ArrowDown', '↓'],
]);

function split(keys: string): { key: string; modifiers: string[] } {
  const parts = keys.split(/\+(?=.)/);
  return { key: parts[parts.length - 1], modifiers: parts.slice(0, -1) };
}

/** A Latin letter is matched by its character. Digits and other scripts are matched by the key's position. */
function namesOf({ key, code }: KeyPress): string[] {
  if (key === ' ') return ['SPACE'];
  const place = /^Digit(\d)$/.exec(code) ?? (/^[ -~]$/.test(key) ? null : /^Key(\w)$/.exec(code));
  return [key.toUpperCase(), ...(place ? [place[1]] : [])];
}

export function matchesKeys(keys: string, press: KeyPress, mac = isMac): boolean {
  const { key, modifiers } = split(keys);
  const hasMod = mac ? press.metaKey : press.ctrlKey;
  const hasOtherSystemsMod = mac ? press.ctrlKey : press.metaKey;
  // Whether a sign such as ? or / needs Shift depends on the layout.
  const isSign = /^[^a-z\d]$/i.test(key);
  return (
    namesOf(press).includes(key.toUpperCase()) &&
    !hasOtherSystemsMod &&
    hasMod === modifiers.includes('Mod') &&
    press.altKey === modifiers.includes('Alt') &&
    (press.shiftKey === modifiers.includes('Shift') || (isSign && press.shiftKey))
  );
}

/** As the platform writes it: ⇧⌘S or Ctrl+Shift+S. */
export function describeKeys(keys: string, mac = isMac): string {
  const { key, modifiers } = split(keys);
  const name = keyNames.get(key) ?? key;
  if (!mac) return [...modifiers, name].join('+').replace('Mod', 'Ctrl');
  const signs = Object.entries(macModifiers).filter(([modifier]) => modifiers.includes(modifier));
  return signs.map(([, sign]) => sign).join('') + name;
}

export function acceleratorOf(keys: string): string {
  return keys.replace('Mod', 'CmdOrCtrl').replace('Arrow', '').replace(/\+$/, 'Plus');
}
