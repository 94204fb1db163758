import { describe, expect, it } from 'vitest';
import { linkText } from '../../../machines/media-device/graph.js';
import { BUS } from '../../../uapi/bus-codes.js';
import { fourcc } from '../../../uapi/fourcc.js';
import { DUMP, HEADER, read, TOPOLOGY } from './samples.js';

const links = (board) => board.links.map((link) => `${linkText(link)} ${link.flags}`);

describe('a dump', () => {
  it('gives its header, entities, routes, formats and links', () => {
    const { board, entity } = read(`$ media-ctl -d 3 -p\n${DUMP}`);
    expect(board.media).toEqual({
      ...{ driver: 'demo-csi', model: 'Demo capture unit', serial: '', busInfo: 'platform:10000000.csi' },
      ...{ hwRevision: 42, version: 0x06061f, devicePath: '/dev/media3' },
    });
    expect(entity('csi_rx')).toMatchObject({
      id: 1,
      kind: 'subdev',
      pads: [13, 2, 2],
      options: { routing: 'shown' },
    });
    expect(entity('csi_rx').activeState.routes.map(Object.values)).toEqual([
      [0, 0, 1, 0, 1],
      [0, 1, 2, 0, 0],
    ]);
    expect(entity('csi_rx').activeState.configs).toMatchObject({
      '0/0': {
        format: { code: BUS.SRGGB10_1X10, colorspace: 11, xfer_func: 5, ycbcr_enc: 1, quantization: 1 },
      },
      '1/0': { format: { width: 640, height: 480, field: 8 } },
    });
    expect(entity('cam 4-0010')).toMatchObject({ function: 0x20001, options: { routing: 'none' } });
    expect(entity('cam 4-0010').options.streams['0/0']).toEqual({
      interval: { numerator: 1, denominator: 30 },
      cropBounds: { left: -8, top: 8, width: 3280, height: 2464 },
      crop: { left: 688, top: 700, width: 1920, height: 1080 },
    });
    expect(entity('dma 0')).toMatchObject({ id: 9, kind: 'video', flags: 1, devicePath: '/dev/video2' });
    expect(links(board)).toEqual([
      '"csi_rx":1 -> "dma 0":0 1',
      '"csi_rx":2 -> "dma 1":0 0',
      '"cam 4-0010":0 -> "csi_rx":0 3',
    ]);
  });

  it('may be in the syntax of 2010', () => {
    const { board, entity, warnings } = read(`Found 2 entities
      - entity 1: cam (1 pad, 1 link)
          type V4L2 subdev subtype Unknown
        pad0: Output [SGRBG10 752x480 (2,10)/750x470]
          -> 'port':pad0 [IMMUTABLE,ACTIVE]
      - entity 2: port (1 pad, 0 link)
          type V4L2 subdev subtype Unknown
        pad0: Input [UYVY2X8 16x16]`);
    expect(warnings).toEqual([]);
    expect(links(board)).toEqual(['"cam":0 -> "port":0 3']);
    expect(entity('cam').activeState.configs['0/0']).toMatchObject({
      format: { code: BUS.SGRBG10_1X10, width: 752 },
      crop: { left: 2, top: 10, width: 750, height: 470 },
    });
    expect(entity('port').activeState.configs['0/0'].format.code).toBe(BUS.UYVY8_2X8);
  });

  it('tells entities of one name apart by the far end of each link', () => {
    const twins = DUMP.replace(/dma \d/g, 'dma').replace(/"csi_rx":([12]) .*/g, (_, pad) =>
      pad === '1' ? '"csi_rx":2 []' : '"csi_rx":1 [ENABLED]',
    );
    const { board, entity, warnings } = read(twins);
    expect(warnings).toEqual([]);
    expect(entity('dma #13').kernelName).toBe('dma');
    expect(links(board).slice(0, 2)).toEqual(['"csi_rx":1 -> "dma #13":0 1', '"csi_rx":2 -> "dma":0 0']);
  });

  it('compares a bus code that Linux 6.12 lacks by its name', () => {
    const { entity, warnings } = read(
      DUMP.replace('SRGGB10_1X10', 'NEW_A').replace('SRGGB10_1X10', 'NEW_B').replace('SRGGB10_1X10', 'NEW_A'),
    );
    const code = (name, key) => entity(name).activeState.configs[key].format.code;
    expect(code('csi_rx', '0/0')).toBe(code('cam 4-0010', '0/0'));
    expect(code('csi_rx', '0/0')).not.toBe(code('csi_rx', '1/0'));
    expect(warnings[0]).toBe('p:20: Linux 6.12 has no bus code NEW_A; it is compared by its name');
  });

  it('knows a sub-device that has the type of a node', () => {
    const { entity } = read(DUMP.replace('V4L2 subdev subtype Unknown', 'Node subtype V4L'));
    expect(entity('csi_rx').kind).toBe('subdev');
  });

  it('gives a video node without a path one that is free', () => {
    const { entity } = read(DUMP.replace(/.*video2\n/, '').replace('video3', 'video0'));
    expect(entity('dma 0')).toMatchObject({ devicePath: '/dev/video1', options: { pathUnknown: true } });
  });
});

describe('several dumps', () => {
  it('are several devices, with or without headers', () => {
    const { devices, warnings } = read(
      `${DUMP}And the other:\n${DUMP.replace('demo-csi', 'other')}${TOPOLOGY.replace('Device topology', '')}`,
    );
    expect(devices.map(({ description }) => [description.media.driver, description.entities.length])).toEqual(
      [
        ['demo-csi', 4],
        ['other', 4],
        ['', 4],
      ],
    );
    expect(warnings).toEqual([]);
  });

  it('are one device where each shows other entities of it', () => {
    const excerpts = TOPOLOGY.split(/(?=- entity)/)
      .slice(1)
      .map((entity) => `$ media-ctl -p -e x\n${HEADER}${entity}`);
    expect(read(excerpts.join('')).board).toEqual(read(DUMP).board);
  });
});

describe('v4l2-ctl output', () => {
  const FORMAT = `Format Video Capture Multiplanar:
\tWidth/Height      : 1280/720
\tPixel Format      : 'NM12' (Y/UV 4:2:0 (N-C))
\tField             : Interlaced Top-Bottom
\tNumber of planes  : 2
\tFlags             : 
\tColorspace        : Rec. 709
\tTransfer Function : Default (maps to Rec. 709)
\tYCbCr/HSV Encoding: ITU-R 601
\tQuantization      : Limited Range
\tPlane 0           :
\t   Bytes per Line : 1280
\t   Size Image     : 921600
\tPlane 1           :
\t   Bytes per Line : 1280
\t   Size Image     : 460800
`;
  const owners = (text) =>
    read(text)
      .board.entities.filter((entity) => entity.videoFormat)
      .map(({ name }) => name);

  it('gives a node its format', () => {
    const { entity, warnings } = read(`${DUMP}# v4l2-ctl -d /dev/video3 -V\n${FORMAT}`);
    expect(warnings).toEqual([]);
    expect(entity('dma 1').videoFormat).toMatchObject({
      ...{ width: 1280, height: 720, pixelformat: fourcc('NM12'), field: 8, num_planes: 2 },
      ...{ colorspace: 3, xfer_func: 0, ycbcr_enc: 1, quantization: 2 },
    });
    expect(entity('dma 1').videoFormat.plane_fmt[1]).toEqual({ bytesperline: 1280, sizeimage: 460800 });
  });

  it.each([
    ['v4l2-ctl -d3 --get-fmt-video', ['dma 1']],
    ['v4l2-ctl --get-fmt-video --device=/dev/video3', ['dma 1']],
    ['/dev/video3:', ['dma 1']],
    [
      'v4l2-ctl -d $DEV --all\nDriver Info:\n\tDriver name : x\nEntity Info:\n\tName             : dma 1',
      ['dma 1'],
    ],
    ['v4l2-ctl -d 3 --try-fmt-video=width=1280', []],
    ['v4l2-ctl -V', []],
    ['', ['dma 0']],
  ])('before or after the dump, under "%s"', (command, expected) => {
    expect(owners(`${DUMP}${command}\n${FORMAT}`)).toEqual(expected);
    expect(owners(`${command}\n${FORMAT}${DUMP}`)).toEqual(expected);
  });

  it('gets the planes that were cut off', () => {
    const { entity } = read(`${DUMP}v4l2-ctl -d 3 -V\n${FORMAT.slice(0, FORMAT.indexOf('\tPlane 0'))}`);
    expect(entity('dma 1').videoFormat.plane_fmt.slice(0, 2)).toEqual([
      { bytesperline: 1280, sizeimage: 921600 },
      { bytesperline: 1280, sizeimage: 460800 },
    ]);
  });

  it('is named where its node is not in the dump', () => {
    expect(read(`${DUMP}v4l2-ctl -d 7 -V\n${FORMAT}`).warnings).toEqual([
      'p:50: could not use this format: the dump has no video node "/dev/video7"',
    ]);
  });

  it('stays with the dump that it follows', () => {
    const state = (width) => `${DUMP}v4l2-ctl -d 2 -V\n${FORMAT.replace('1280/', `${width}/`)}`;
    const widths = read(state(100) + state(200)).devices.map(
      ({ description }) => description.entities[2].videoFormat.width,
    );
    expect(widths).toEqual([100, 200]);
  });
});
