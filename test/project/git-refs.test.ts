import { expect, test } from 'vitest';
import { app } from '../values/support.js';

function repository() {
  const box = app({ 'pnpm-workspace.yaml': 'packages: [apps/*]', 'apps/web/package.json': { name: 'web' } });
  const git = (line) => box.run('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...line.split(' ')]);
  for (const line of [
    'init --initial-branch main',
    'add package.json',
    'commit -m first',
    'tag -a v1.0.0 -m first',
    'update-ref refs/remotes/origin/main HEAD',
    'symbolic-ref refs/remotes/origin/HEAD refs/remotes/origin/main',
    'pack-refs --all',
    'worktree add -b feature/cart ../second',
  ])
    expect(git(line).status).toBe(0);
  return Object.assign(box.tool('vitest', '').tool('turbo', ''), { git });
}

test('branches, remote branches and tags are read, packed or not, and from a worktree too', async () => {
  const box = repository();
  const all = ['feature/cart', 'main', 'origin/main', 'v1.0.0'];
  expect(await box.valuesOf('npx vitest --changed ')).toEqual(all);
  expect(await box.valuesOf('bun test --changed=', { from: '../second' })).toEqual(all);
  expect(await box.valuesOf('pnpm publish --publish-branch ')).toEqual(['feature/cart', 'main']);
  box.git('branch feature/bill');
  expect(await box.valuesOf('npx vitest --changed f')).toEqual(['feature/bill', 'feature/cart']);
});

test.each([
  ['pnpm --filter ...[ori', '...[origin/main]'],
  ['pnpm --filter {apps/*}[ma', '{apps/*}[main]'],
  ['npx turbo run build --filter=[main...fe', '[main...feature/cart]'],
])('%s', async (line, expected) => {
  expect(await repository().valuesOf(line)).toEqual([expected]);
});
