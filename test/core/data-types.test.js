import assert from 'node:assert/strict';
import {test} from 'node:test';
import ts from 'typescript';

test('the types infer the arguments of a query or a mutation, and take an MCP client', () => {
  const program = ts.createProgram(['test/support/typed-data.ts'], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const messages = ts
    .getPreEmitDiagnostics(program)
    .map(({messageText}) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  assert.deepEqual(messages, []);
});
