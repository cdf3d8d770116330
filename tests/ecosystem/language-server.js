import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { ROOT } from '../support/compiler.js';

// Each asks an editor's service for the completions at the `|` in each text, as the content of `file`.

const OPTIONS = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };

export function completionsIn5(file, texts) {
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => OPTIONS,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? version : 0),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(
        name === file ? texts[version].replace('|', '') : (ts.sys.readFile(name) ?? ''),
      ),
  });
  return texts.map((text, index) => {
    version = index;
    return (
      service.getCompletionsAtPosition(file, text.indexOf('|'), {})?.entries.map(({ name }) => name) ?? []
    );
  });
}

/** TypeScript 7 speaks the Language Server Protocol. */
function connect() {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const server = spawn(process.execPath, [tsc, '--lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const waiting = new Map();
  function send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
  let received = '';
  server.stdout.setEncoding('latin1').on('data', (chunk) => {
    received += chunk;
    for (let head; (head = /^Content-Length: (\d+)\r\n.*?\r\n/s.exec(received));) {
      const end = head[0].length + Number(head[1]);
      if (received.length < end) return;
      const { id, method, result } = JSON.parse(received.slice(head[0].length, end));
      received = received.slice(end);
      if (method === undefined) waiting.get(id)(result);
      else if (id !== undefined) send({ id, result: method === 'workspace/configuration' ? [] : null });
    }
  });
  return {
    tell: (method, params) => send({ method, params }),
    ask: (method, params) =>
      new Promise((resolve) => {
        send({ id: waiting.size, method, params });
        waiting.set(waiting.size, resolve);
      }),
    close: () => server.stdin.end(),
  };
}

export async function completionsIn7(file, texts) {
  const { tell, ask, close } = connect();
  await ask('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  tell('initialized', {});
  const uri = pathToFileURL(file).href;
  const lists = [];
  for (const text of texts) {
    const lines = text.slice(0, text.indexOf('|')).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    tell('textDocument/didOpen', {
      textDocument: { uri, languageId: 'typescript', version: 1, text: text.replace('|', '') },
    });
    const result = await ask('textDocument/completion', {
      textDocument: { uri },
      position,
      context: { triggerKind: 1 },
    });
    lists.push(result?.items.map(({ label }) => label) ?? []);
    tell('textDocument/didClose', { textDocument: { uri } });
  }
  close();
  return lists;
}
