import { describe, expect, it } from 'vitest';
import { resolveEntity } from '../../media-ctl/names.js';
import { entitySuggestion } from '../../events/nearest.js';
import { parseFormats } from '../../media-ctl/syntax.js';
import { GRAPH_STEPS } from '../../scenarios/steps/graph.js';
import { given } from '../support/board.js';
import { DUMP, read } from './dump/samples.js';

describe('a mistyped name', () => {
  const known = [
    'imx219 10-0010',
    'imx290 4-0010',
    'ov5640 1-003c',
    'ov5640 2-003c',
    'adv748x 4-0070 txa',
    'adv748x 4-0070 txb',
    'csi2',
  ];
  const BUS_NOTE = ' I2C bus numbers change between kernels and boards';

  it.each([
    ['imx219 4-0010', `; did you mean "imx219 10-0010"?${BUS_NOTE}`],
    ['ov5640 3-003c', `; did you mean "ov5640 1-003c" or "ov5640 2-003c"?${BUS_NOTE}`],
    ['adv748x 0-0070 txb', `; did you mean "adv748x 4-0070 txb"?${BUS_NOTE}`],
    ['ov5640 2-003d', '; did you mean "ov5640 2-003c"?'],
    ['imx219', '; did you mean "imx219 10-0010"?'],
    ['CSI-2', '; did you mean "csi2"?'],
    ['scaler', ''],
  ])('%s', (typed, hint) => expect(entitySuggestion(typed, known)).toBe(hint));

  it('of a bus code', () => {
    expect(() => parseFormats('"a":0 [fmt:SRGB10_1X10/1x1]')).toThrow('did you mean "SRGGB10_1X10"');
  });

  it('is no slip where the dump has only the first 31 characters', () => {
    const long = 'a receiver with a very long name indeed';
    const { view } = given(read(DUMP.replaceAll('csi_rx', long.slice(0, 31))).board);
    expect(resolveEntity(view, long).id).toBe(1);
  });
});

describe('a format step', () => {
  function notes(board, text) {
    const said = [];
    const outcome = GRAPH_STEPS.format.run(
      { client: given(board).client, note: (note) => said.push(note) },
      parseFormats(text),
    );
    expect(outcome).toBeUndefined();
    return said;
  }

  it('names just what the driver adjusted', () => {
    expect(notes('vimc', '"Scaler":0 [fmt:RGB888_1X24/9000x480 field:any]')).toEqual([
      'the driver adjusted "Scaler":0/0: size is 4096x480, not 9000x480',
    ]);
  });

  it('says nothing where all was taken', () => {
    expect(notes('vimc', '"Sensor A":0 [fmt:SBGGR8_1X8/320x240 field:any]')).toEqual([]);
  });

  it('names a linked pad that took another format', () => {
    expect(notes('vimc', '"Sensor A":0 [fmt:RGB888_1X24/320x240]')).toEqual([
      'the linked pad "Debayer A":0/0 did not follow: code is SRGGB8_1X8, not RGB888_1X24',
    ]);
  });

  it('says that a field without a format sets nothing', () => {
    expect(notes('vimc', '"Scaler":0 [field:none]')).toEqual([expect.stringContaining('needs fmt:CODE/WxH')]);
  });
});
