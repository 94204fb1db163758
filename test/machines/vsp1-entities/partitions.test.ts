import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stripWidths } from '../../../machines/vsp1-entities/partitions.js';

test('strips cover the image, and none is too wide or under half the limit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8190 }), fc.constantFrom(256, 512, 1024, 2048), (width, limit) => {
      const widest = Math.min(width, limit);
      const widths = stripWidths(width, widest);
      expect(widths.reduce((sum, strip) => sum + strip)).toBe(width);
      expect(widths).toHaveLength(Math.ceil(width / widest));
      expect(widths.filter((strip) => strip > widest || strip < widest / 2)).toEqual([]);
    }),
    { seed: 1 },
  );
});
