/**
 * The id for an item that shows a file: `torso.nii.gz` gives `torso`, and `arm v1.2.glb` gives `arm v1.2`. A name
 * without a letter, such as the UID of a series, gives none.
 */
export function idForFile(fileName: string): string | undefined {
  // Only the last extension may begin with a digit, as `.3mf` does. Before it, digits are a version or a number.
  const stem = fileName.replace(/(\.[a-z][a-z\d]*)*\.\d*[a-z][a-z\d]*$/i, '').trim();
  return /\p{L}/u.test(stem) ? stem : undefined;
}
