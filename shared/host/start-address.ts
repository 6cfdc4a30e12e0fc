/** The end of the editor's address that makes it start on an empty scene instead of the example. */
export const emptyStart = '#new';

const restorePrefix = '#restore=';

/** The end of the address for a new window, which restores this backup if one is given. */
export function startFragment(backup: string | null): string {
  return backup === null ? emptyStart : restorePrefix + backup;
}

export function backupInFragment(fragment: string): string | null {
  return fragment.startsWith(restorePrefix) ? fragment.slice(restorePrefix.length) : null;
}
