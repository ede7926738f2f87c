import { request } from 'node:http';
import { connect } from 'node:net';
import { json, text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { sharedSandbox } from '../shells/keystrokes.js';
import { daemonStatus } from '../support/processes.js';

const box = sharedSandbox();
let socketPath;
beforeAll(async () => {
  box.write({ 'package.json': { scripts: { release: 'ship \x1b[31mit' } } }).tab(['daemon', 'start']);
  socketPath = (await daemonStatus(box)).socket;
});

function post(body, extraHeaders) {
  const headers = { 'content-type': 'application/json', ...extraHeaders };
  const options = { socketPath, path: '/v1/complete', method: 'POST', headers };
  return new Promise((resolve, reject) => {
    request(options, async (response) => resolve({ status: response.statusCode, ...(await json(response)) }))
      .on('error', reject)
      .end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}

test.each([{ words: ['pnpm', 'run', 'rel'] }, { line: 'cd a && pnpm run "rel' }])('%j is answered', async (asked) => {
  expect(await post({ cwd: box.project, env: box.env, ...asked })).toMatchObject({
    status: 200,
    candidates: [{ value: 'release', description: 'ship it', group: 'scripts' }],
    files: false,
  });
});

test.each([
  [{ words: ['pnpm', ''] }, 'cwd'],
  [{ cwd: 'relative', words: ['pnpm', ''] }, 'absolute'],
  [{ cwd: '/', words: ['pnpm', 1] }, 'words[1]'],
  [{ cwd: '/' }, 'either'],
  ['{', 'JSON'],
])('%j is refused with the cause', async (body, cause) => {
  expect(await post(body)).toEqual({ status: 400, error: expect.stringContaining(cause) });
});

test('a request or a line past its limit is refused by name', async () => {
  const tooLarge = await post('', { 'content-length': LIMITS.requestBytes + 1 });
  expect(tooLarge).toEqual({ status: 413, error: expect.stringContaining('request size limit') });
  const tooLong = await post({ cwd: '/', words: ['pnpm', 'x'.repeat(LIMITS.lineLength)] });
  expect(tooLong).toMatchObject({ candidates: [], files: true, notes: [expect.stringContaining('line length limit')] });
});

test("PowerShell's request over the socket gets its reply between two NULs", async () => {
  const line = Buffer.from('pnpm run rel').toString('base64');
  const body = JSON.stringify({ shell: 'powershell', cwd: box.project, text: line, facts: [], env: box.env });
  const socket = connect(socketPath);
  socket.write(
    `POST /line HTTP/1.0\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  expect(JSON.parse((await text(socket)).split('\0')[1]).candidates).toMatchObject([{ insert: 'release ' }]);
});
