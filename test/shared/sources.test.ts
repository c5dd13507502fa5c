import { ROOT } from '../helpers/files.js';
import { acrossSources } from '../helpers/judges.js';
import { read } from '../helpers/shop.js';

test.each([
  ['Without sources', [], { rejected: 27, refused: 83 }],
  ['With sources', ['--sources', '--', '--with', 'oneofs,extensions'], { rejected: 17, refused: 73 }],
])('the figures across sources are those of the manual: %s', (row, flags, bounds) => {
  const { rejected, refused } = acrossSources(['istio', 'p4info', 'substrait'], flags);
  expect(rejected).toBeLessThanOrEqual(bounds.rejected);
  expect(refused).toBeGreaterThanOrEqual(bounds.refused);
  expect(read(ROOT, 'docs/reference/figures.md')).toMatch(
    new RegExp(`^\\| ${row}.*\\| +${refused.toFixed(1)}% \\| +${rejected.toFixed(1)}% \\|$`, 'm'),
  );
});
