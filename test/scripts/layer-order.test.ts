import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { layerOrder } from '../../scripts/layer-order.mjs';

const config = { plugins: { own: { rules: { layerOrder } } }, rules: { 'own/layerOrder': 'error' } };

test.each([
  ['machines/subdev/a.js', "import '../../events/b.js';", 0],
  ['machines/subdev/a.js', "import '../../drivers/b.js';", 1],
  ['uapi/a.js', "export * from '../events/b.js';", 1],
  ['scenarios/a.js', "await import('../tools/b.js');", 1],
  ['tools/a.js', "import '../index.js';", 1],
  ['test/a.js', "import '../cli/b.js';", 0],
])('in %s, %s gives %i errors', (file, code, errors) => {
  expect(new Linter({ cwd: packagePath('') }).verify(code, config, packagePath(file))).toHaveLength(errors);
});
