import { InputError, messageOf } from '../../shared/base/input-error';

const causes = new Map([
  ['ENOTDIR', 'part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the disk has no room for a file of this size'],
  ['EBUSY', 'another program is using it'],
  ['ELOOP', 'its links lead in a circle'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['EIO', 'the disk reported an error'],
  ['ERR_INVALID_ARG_VALUE', 'that is not a valid file name'],
]);

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(error));
}

/** Runs a file operation, and puts its failure in the user's words. */
export async function explained<Result>(
  verb: 'read' | 'write',
  name: string,
  operation: () => Promise<Result>,
): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const missing = verb === 'read' ? 'there is no such file' : 'its folder does not exist';
    const cause = codeOf(error) === 'ENOENT' ? missing : (causes.get(codeOf(error)) ?? messageOf(error));
    throw new InputError(`Cannot ${verb} "${name}": ${cause}.`, { cause: error });
  }
}
