import ts from 'typescript';
import { expect, test } from 'vitest';
import { reactSnippet, threeSnippet } from '../../../src-renderer/editor/features/export/snippets';

test.each([threeSnippet, reactSnippet])(
  '%o is valid code whatever the file and the widget are called',
  (snippetOf) => {
    const file = JSON.stringify('it\'s "new" {1}.json');
    const scene = { connections: [], widgets: [{ id: '"} <b', type: 'node' }] };
    const snippet = snippetOf(file, true, scene);
    const { diagnostics } = ts.transpileModule(snippet, {
      fileName: 'snippet.tsx',
      reportDiagnostics: true,
      compilerOptions: { jsx: ts.JsxEmit.Preserve },
    });
    expect(diagnostics).toEqual([]);
    expect(snippet).toContain(JSON.stringify('"} <b.pointChanged'));
    expect(snippet).toMatch(/baseUrl(: |=\{)"it's/);
    expect(snippetOf(file, false, scene)).not.toContain('baseUrl');
  },
);
