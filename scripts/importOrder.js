// An ESLint rule that keeps the folders of src/ in one order. It sees type imports and import() as well as plain ones.
import { dirname, relative, resolve, sep } from 'node:path';

const folderOf = (path) =>
  relative(resolve(import.meta.dirname, '../src'), dirname(path))
    .split(sep)
    .join('/');

/** @param {string[]} order the folders under src/. Each may import only from those before it. */
export const importOrder = (order) => ({
  meta: { type: 'problem' },
  create(context) {
    const own = folderOf(context.filename);
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const other = folderOf(resolve(dirname(context.filename), source.value));
      if (other.startsWith('..') || (order.includes(other) && order.indexOf(other) <= order.indexOf(own))) return;
      context.report({
        node: source,
        message: `${own}/ cannot import from ${other}/, which is not before it in the order of eslint.config.js.`,
      });
    }
    return {
      Program(node) {
        if (!order.includes(own))
          context.report({ node, message: `Give ${own}/ a place in the order of eslint.config.js.` });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      TSImportType: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
});
