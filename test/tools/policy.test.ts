import { describe, expect, test } from 'vitest';
import { runPolicy } from '../../src/tools/run/policy.js';

const TAB_ON_HELP = { caller: 'tab', inDaemon: true, trust: 'help', question: 'about itself', isNodeProgram: true };
const LIVE = { trust: 'protocol', question: 'live' };
const NATIVE_WITH_PATH = { isNodeProgram: false, namesOutsidePath: true };

describe('where a tool runs', () => {
  // prettier-ignore
  test.each([
    // What differs from a TAB on a Node tool's help      With confinement     Without
    [{},                                                  'room',              'room'],
    [{ isNodeProgram: false },                            'room',              'room'],
    [{ question: 'about the project' },                   'read-only project', undefined],
    [{ trust: 'doubtful' },                               'room',              undefined],
    [LIVE,                                                'guarded project',   'guarded project'],
    [{ ...LIVE, isNodeProgram: false },                   'guarded project',   'room'],
    [{ ...LIVE, ...NATIVE_WITH_PATH },                    'guarded project',   undefined],
    [{ ...LIVE, trust: 'allowed', isNodeProgram: false }, 'project',           'project'],
    [{ ...LIVE, trust: 'doubtful' },                      undefined,           undefined],
    [{ ...LIVE, trust: 'unproven' },                      'read-only project', undefined],
    [{ caller: 'keystroke' },                             'room',              'room'],
    [{ caller: 'keystroke', inDaemon: false },            undefined,           undefined],
    [{ caller: 'keystroke', trust: 'protocol' },          undefined,           undefined],
    [{ caller: 'keystroke', ...LIVE, trust: 'allowed' },  undefined,           undefined],
    [{ caller: 'prefetch' },                              'room',              'room'],
    [{ caller: 'prefetch', ...LIVE },                     'guarded project',   'guarded project'],
    [{ caller: 'warm' },                                  'room',              undefined],
    [{ caller: 'warm', ...LIVE },                         undefined,           undefined],
    [{ caller: 'read-ahead' },                            'room',              undefined],
    [{ caller: 'read-ahead', ...LIVE, trust: 'allowed' }, undefined,           undefined],
    [{ caller: 'cache' },                                 undefined,           undefined],
  ])('%j', (differences, confined, unconfined) => {
    const places = [true, false].map((canConfine) => runPolicy({ ...TAB_ON_HELP, ...differences, canConfine }).place);
    expect(places).toEqual([confined, unconfined]);
  });
});

test.each([
  ['tab', true, { waits: true, lowPriority: false, renews: 'behind' }],
  ['tab', false, { waits: true, lowPriority: false, renews: 'before' }],
  ['keystroke', true, { waits: false, lowPriority: false, renews: 'behind' }],
  ['prefetch', true, { waits: true, lowPriority: true, renews: 'never' }],
  ['warm', false, { waits: true, lowPriority: false, renews: 'before' }],
  ['read-ahead', false, { waits: true, lowPriority: true, renews: 'before' }],
])('how %s waits (with a daemon: %s)', (caller, inDaemon, expected) => {
  expect(runPolicy({ ...TAB_ON_HELP, caller, inDaemon, isDaemonOff: !inDaemon, canConfine: true })).toMatchObject(
    expected,
  );
});
