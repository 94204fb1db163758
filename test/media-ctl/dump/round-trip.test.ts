import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Client } from '../../../actors/client.js';
import { BUILT_IN_BOARDS } from '../../../drivers/index.js';
import { describeVsp1 } from '../../../drivers/vsp1/index.js';
import { isDataLink, linkText } from '../../../machines/media-device/graph.js';
import { applyFormat, applyLink, applyRouting } from '../../../media-ctl/apply.js';
import { readPaste } from '../../../media-ctl/dump/index.js';
import { topologyText } from '../../../media-ctl/topology-text.js';
import { readTopology } from '../../../media-ctl/topology.js';
import { BUS } from '../../../uapi/bus-codes.js';
import { given } from '../../support/board.js';
import { DUMP, HEADER } from './samples.js';

const printed = (description) => topologyText(readTopology(given(description).client));

function reread(text: string) {
  const { devices, warnings } = readPaste(text, 'p');
  const [{ shown: description, facts, modelled }] = devices;
  return {
    topology: readTopology(new Client(given(description).board), facts),
    modelled,
    description,
    warnings,
  };
}

const upTo = (most) => fc.integer({ min: 0, max: most });
const side = fc.integer({ min: 1, max: 5000 });
const rect = fc.record({ left: upTo(99), top: upTo(99), width: side, height: side });
const optional = (value) => fc.option(value, { nil: undefined });
const format = fc.record({
  code: fc.constantFrom(...Object.values(BUS)),
  ...{ width: side, height: side, field: upTo(9), colorspace: fc.integer({ min: 1, max: 12 }) },
  ...{ xfer_func: upTo(7), ycbcr_enc: upTo(8), quantization: upTo(2), flags: fc.constant(0) },
});
const settings = fc.record({
  format,
  crop: optional(rect),
  compose: optional(rect),
  interval: optional(fc.record({ numerator: side, denominator: side })),
});

describe('printing and then parsing loses nothing', () => {
  const change = fc.record({
    pick: fc.nat(),
    on: upTo(1),
    settings,
    streams: fc.array(upTo(3), { maxLength: 3 }),
  });

  it.each(BUILT_IN_BOARDS.filter(({ media }) => media).map((board) => [board.name, board]))(
    'of %s in any state',
    (_, board) => {
      const subdevs = board.entities.filter(({ kind, pads }) => kind === 'subdev' && pads.length > 0);
      const links = board.links.filter(isDataLink);
      const property = fc.property(fc.array(change, { maxLength: 25, size: 'max' }), (changes) => {
        const { client } = given(board);
        for (const { pick, on, settings: asked, streams } of changes) {
          const { name, pads } = subdevs[pick % subdevs.length];
          const [sink_pad, source_pad] = [1, 2].map((flag) =>
            Math.max(
              0,
              pads.findIndex((pad) => pad & flag),
            ),
          );
          const routes = streams.map((id, index) => ({
            sink_pad,
            source_pad,
            sink_stream: id,
            source_stream: id,
            flags: index ? on : 1,
          }));
          applyLink(client, { ...links[pick % links.length], flags: on });
          if (on) applyRouting(client, { entity: name, routes });
          applyFormat(client, { entity: name, pad: pick % pads.length, stream: 0, ...asked });
        }
        const text = topologyText(readTopology(client));
        const { topology, description, warnings } = reread(text);
        expect(warnings).toEqual([]);
        expect(description.driver).toBe(board.driver);
        expect(topologyText(topology)).toBe(text);
      });
      fc.assert(property, { seed: 5, numRuns: 5 });
    },
  );

  it('of any graph', () => {
    const stream = fc
      .tuple(settings, optional(rect), optional(rect))
      .map(([own, cropBounds, composeBounds]) => ({ stream: 0, ...own, cropBounds, composeBounds }));
    const pad = fc.record({
      flags: fc.constantFrom(1, 2, 5, 6, 9),
      streams: fc.array(stream, { maxLength: 1 }),
      timings: fc.constant([]),
    });
    const name = fc.oneof(
      fc.constantFrom('twin', '__proto__', 'pad0: Sink', 'a (b) [c]'),
      fc.stringMatching(/^[a-zA-Z0-9][\w .:/@,#$'<&-]{0,28}\w$/),
    );
    const entities = fc.array(fc.record({ kernelName: name, pads: fc.array(pad, { maxLength: 3 }) }), {
      minLength: 1,
      maxLength: 6,
    });
    const property = fc.property(
      entities,
      fc.array(fc.tuple(fc.nat(), fc.nat(), upTo(7))),
      (parts, picks) => {
        const all = parts.map((part, index) => ({
          ...{
            ...part,
            name: `e${index}`,
            id: 1 + 7 * index,
            kind: 'subdev',
            type: 'V4L2 subdev',
            subtype: 'Unknown',
          },
          ...{ flags: index, devicePath: `/dev/v4l-subdev${index}`, routes: [] },
        }));
        const ends = (flag) =>
          all.flatMap((entity) =>
            entity.pads.flatMap(({ flags }, index) =>
              flags & flag ? { entity: entity.name, pad: index } : [],
            ),
          );
        const [sinks, sources] = [ends(1), ends(2)];
        // The text cannot say which is which where both ends of a link have namesakes.
        const hasNamesake = ({ entity }) =>
          all.filter(({ kernelName }) => kernelName === all[Number(entity.slice(1))].kernelName).length > 1;
        const links = (sinks.length && sources.length ? picks : [])
          .map(([from, to, flags]) => ({
            source: sources[from % sources.length],
            sink: sinks[to % sinks.length],
            flags,
          }))
          .filter(
            (link, index, list) => list.findIndex((other) => linkText(other) === linkText(link)) === index,
          )
          .filter(({ source, sink }) => !hasNamesake(source) || !hasNamesake(sink))
          .sort((a, b) => a.source.entity.localeCompare(b.source.entity) || a.source.pad - b.source.pad);
        const text = topologyText({
          media: { driver: 'any', model: 'Any model', busInfo: '' },
          entities: all,
          links,
        });
        const { topology, warnings } = reread(text);
        expect(warnings).toEqual([]);
        expect(topologyText(topology)).toBe(text);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it('of what no model holds', () => {
    const text = `${DUMP.replace('\t\t-> "csi_rx"', '\t\t[dv.query:no-link]\n$&').replace('SRGGB10_1X10', 'unknown')}- entity 20: demux (0 pad, 0 link)
             type Node subtype DVB DEMUX flags 0
             device node name /dev/dvb/adapter0/demux0
`;
    expect(topologyText(reread(text).topology)).toBe(text);
  });
});

describe('a dump gets the real model', () => {
  it('of a VSP1 at any address, with or without its header', () => {
    const text = printed(describeVsp1('vsp2-bd', 'fea20000.vsp'));
    for (const paste of [text, text.slice(text.indexOf('Device topology'))])
      expect(reread(paste).description).toMatchObject({
        driver: 'vsp1',
        options: { variant: 'vsp2-bd', device: 'fea20000.vsp' },
      });
  });

  it('of a vimc from before the lenses', () => {
    const text = printed('vimc').replace(/- entity \d+: Lens[^]*/, '');
    expect(reread(text)).toMatchObject({ modelled: true, warnings: [] });
  });

  it('only if the topology is the one that is modelled', () => {
    expect(reread(printed('vimc').replaceAll('Scaler', 'Resizer')).modelled).toBe(false);
    expect(reread(HEADER + printed('vimc').replace(/[^]*(?=Device topology)/, '')).modelled).toBe(false);
  });

  it('only if it shows the routes', () => {
    const old = printed('mux-serdes').replace(/, \d routes?|\troutes:\n|.*ACTIVE.*\n|.*stream:1.*\n/g, '');
    expect(reread(old)).toMatchObject({
      modelled: false,
      warnings: [expect.stringContaining('the generic driver stands in for mux')],
    });
  });
});
