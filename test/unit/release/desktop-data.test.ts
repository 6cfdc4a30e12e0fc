import { expect, onTestFinished, test, vi } from 'vitest';
import { createStage } from '../../../shared/core';
import { ChosenFiles } from '../../../src-main/projects/chosen-files';
import { SharedProjects } from '../../../src-main/projects/shared-projects';
import { Workspace } from '../../../src-main/projects/workspace';
import { writeDesktopFiles } from '../../stored-by-release';
import { temporaryFolder } from '../temporary-folder';

function startedOnReleasedData() {
  const at = temporaryFolder();
  writeDesktopFiles(at());
  const shared = new SharedProjects(at('data'));
  const workspace = new Workspace({
    shared,
    files: new ChosenFiles((token) => token),
    askConsent: async () => false,
    onDiskChange: vi.fn(),
  });
  onTestFinished(async () => void (await workspace.open(null)));
  return { at, shared, workspace };
}

test("the release's backup comes back with its work, its file and its access to a scan", async () => {
  const { workspace } = startedOnReleasedData();
  const [backup] = await workspace.backups.offer();
  expect(backup).toMatchObject({ name: 'work', time: 1797737807800 });
  const { text } = await workspace.backups.read(backup.token);
  expect(createStage(text).get('node.pointChanged')).toEqual([1.11, -0.89, 0.2]);
  const target = await workspace.open(backup.token);
  expect(target.name).toBe('work.widgets.json');
  expect(await workspace.resolve('../scans/scan.nrrd')).toMatchObject({ name: 'scan.nrrd' });
  expect(await workspace.save(target.token, text, false)).toBe('saved');
});

test("the release's recent project may still read the folder that the user allowed", async () => {
  const { at, shared, workspace } = startedOnReleasedData();
  const paths = [at('files/work/work.widgets.json'), at('start/empty.widgets.json')];
  expect(shared.history.recent).toEqual(paths);
  const [{ token }] = await workspace.choose([paths[0]]);
  await workspace.readScene(token);
  await workspace.open(token);
  expect(await workspace.resolve('../scans/scan.nrrd')).toMatchObject({ name: 'scan.nrrd' });
});
