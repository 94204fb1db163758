import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const LAYERS = [
  'uapi',
  'events',
  'machines',
  'drivers',
  'actors',
  'media-ctl',
  'scenarios',
  'tools',
  'cli',
  'index',
];

const layerOf = (file) =>
  path
    .relative(ROOT, file)
    .split(path.sep)[0]
    .replace(/\.[jt]s$/, '');

/** ESLint rule: a source folder imports only from itself and the folders before it in LAYERS. */
export const layerOrder = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = layerOf(context.filename);
    if (!LAYERS.includes(own)) return {};
    const allowed = LAYERS.slice(0, LAYERS.indexOf(own) + 1);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !/^\..*\.[jt]s$/.test(source.value)) return;
      const other = layerOf(path.resolve(path.dirname(context.filename), source.value));
      if (!allowed.includes(other))
        context.report({
          node: source,
          message: `${own} may import only from ${allowed.join(', ')}, not ${other}`,
        });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
