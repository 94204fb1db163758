import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { defineModel } from '../../../machines/kit/model.js';
import { builtInCharts } from '../../../tools/timeline/charts/built-in.js';
import { flatChart } from '../../../tools/timeline/charts/flat-chart.js';
import { machinesMarkdown } from '../../../tools/timeline/charts/markdown.js';

describe('state diagrams', () => {
  it('are current in the docs', () => {
    expect(readFileSync(packagePath('docs/machines.md'), 'utf8'), 'run: node scripts/machines-doc.mjs').toBe(
      machinesMarkdown(),
    );
  });

  it.each([...builtInCharts()])('have the arrows that XState finds in %s', (id, chart) => {
    const nodes = (node) => [node, ...Object.values(node.states).flatMap(nodes)];
    const leaves = (node) =>
      node.type === 'parallel'
        ? Object.values(node.states).flatMap(leaves)
        : node.type === 'compound'
          ? leaves(node.initial.target[0])
          : [node];
    const arrows = nodes(defineModel({ id, chart, guards: {}, actions: {} }).machine.root).flatMap((node) =>
      [...[...node.transitions.values()].flat(), ...(node.always ?? [])]
        .flatMap(({ target = [] }) => target.flatMap(leaves))
        .filter((leaf) => leaf !== node)
        .map((leaf) => `${node.path.join('.')} > ${leaf.path.join('.')}`),
    );
    expect(new Set(flatChart(chart).transitions.map(({ from, to }) => `${from} > ${to}`))).toEqual(
      new Set(arrows),
    );
  });

  it('enter every region of a parallel state', () => {
    const region = { initial: 'off', states: { off: {}, on: {} } };
    const { transitions } = flatChart({
      initial: 'idle',
      states: {
        idle: { on: { go: { target: '#m.both', guard: 'ready' } } },
        both: { type: 'parallel', states: { a: region, b: region } },
      },
    });
    expect(transitions).toEqual(
      ['both.a.off', 'both.b.off'].map((to) => ({ from: 'idle', to, triggers: ['go [ready]'] })),
    );
  });
});
