import { expect, test } from 'vitest';
import { menuRows } from '../../src/shells/menu.js';

test('rows line up and fit the screen when they hold wide characters', () => {
  const candidates = [
    { value: 'a', description: '説明' },
    { value: '日本', description: 'x'.repeat(30) },
    { value: '😀', description: '説明'.repeat(10) },
  ];
  expect(menuRows(candidates, 20)).toEqual(['a     -- 説明', '日本  -- xxxxxxx...', '😀    -- 説明説...']);
});
