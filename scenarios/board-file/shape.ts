/** The board file's format. Its descriptions are what editors show. */
import * as z from 'zod';
import { STANDARD_CONTROLS } from '../../drivers/standard-controls.js';
import { RESTRICTIONS, type RestrictionName } from '../../machines/subdev/routing.js';
import { FUNCTION } from '../../uapi/media.js';
import { u32 } from '../fields.js';
import * as field from './fields.js';

export const BOARD_FILE_VERSION = 1;

export const SUBDEV_FUNCTIONS = {
  sensor: FUNCTION.CAM_SENSOR,
  lens: FUNCTION.LENS,
  flash: FUNCTION.FLASH,
  bridge: FUNCTION.VID_IF_BRIDGE,
  mux: FUNCTION.VID_MUX,
  isp: FUNCTION.PROC_VIDEO_ISP,
  scaler: FUNCTION.PROC_VIDEO_SCALER,
  converter: FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV,
  formatter: FUNCTION.PROC_VIDEO_PIXEL_FORMATTER,
  composer: FUNCTION.PROC_VIDEO_COMPOSER,
  statistics: FUNCTION.PROC_VIDEO_STATISTICS,
  'dv-decoder': FUNCTION.DV_DECODER,
  'atv-decoder': FUNCTION.ATV_DECODER,
  unknown: FUNCTION.V4L2_SUBDEV_UNKNOWN,
};

const label = (longest: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(longest)
    .regex(/^[^"\p{Cc}]*$/u, 'a name cannot hold " or a control character');
const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).min(1).optional();
const flag = (description: string): z.ZodOptional<z.ZodBoolean> =>
  z.boolean().optional().describe(description);

const sizeRange = z.strictObject({
  min: field.size,
  max: field.size,
  step: field.size.optional(),
  rates: list(field.rate),
});
const accepted = {
  codes: list(field.busCode).describe('The bus codes that it takes; the first is the default. Left out: any'),
  sizes: list(z.union([field.mode, sizeRange])).describe(
    'Modes or ranges; the first is the default. Left out: any',
  ),
};

const factor = z.number().min(1).max(65535).default(1);
const direction = z.enum(['sink', 'source']);
const pad = z.strictObject({
  direction,
  ...accepted,
  from: z.array(z.int().min(0)).optional().describe('The sink pads that feed this source pad. Left out: all'),
  crop: flag('This pad has a crop rectangle'),
  compose: z
    .strictObject({ down: factor, up: factor })
    .optional()
    .describe('This sink pad scales its crop to a compose rectangle, by at most these factors'),
  csc: list(z.enum(['colorspace', 'xfer-func', 'ycbcr-enc', 'quantization'])).describe(
    'What user space may choose on this source pad, with SET_CSC',
  ),
  'must-connect': flag('STREAMON fails unless this pad has an enabled link'),
});

const control = z.strictObject({
  name: label(64).meta({ description: 'As v4l2-ctl names it', examples: Object.keys(STANDARD_CONTROLS) }),
  id: z.int().min(0x10002).max(0x7ffffff).optional().describe("Makes it the driver's own control"),
  type: z.enum(['integer', 'boolean', 'menu', 'integer-menu', 'integer64', 'bitmask', 'button']).optional(),
  min: z.int().optional(),
  max: z.int().optional(),
  step: z.int().min(1).optional(),
  default: z.int().optional(),
  items: z
    .array(z.union([label(31), z.int()]))
    .min(1)
    .max(64)
    .optional()
    .describe("A menu's names, or an integer menu's numbers"),
  'read-only': z.boolean().optional(),
  grabbed: flag('It answers EBUSY while the sub-device streams'),
});

const subdev = z.strictObject({
  name: label(51),
  function: z.enum(Object.keys(SUBDEV_FUNCTIONS) as (keyof typeof SUBDEV_FUNCTIONS)[]),
  pads: z
    .array(z.union([direction, pad]))
    .optional()
    .describe(
      'In order. Left out: one source for a sensor or decoder, none for a lens or flash, else a sink and a source',
    ),
  ...accepted,
  propagate: z
    .array(z.enum(['code', 'size']))
    .optional()
    .describe('What source pads take from their sink. Left out: both'),
  routing: z
    .strictObject({
      routes: field.routes,
      restrictions: z.array(z.enum(Object.keys(RESTRICTIONS) as RestrictionName[])).optional(),
    })
    .optional()
    .describe('It has the streams API, and starts with these routes'),
  start: z
    .enum(['enable_streams', 's_stream'])
    .optional()
    .describe('The operation that starts it. Left out: enable_streams'),
  's-stream-helper': flag('It also has s_stream, which is v4l2_subdev_s_stream_helper()'),
  'pixel-array': z
    .strictObject({
      native: field.size,
      active: field.rect.optional().describe('Left out: all of it'),
      crops: z
        .record(z.string(), field.rect)
        .optional()
        .describe('What is read out for each size. Left out: the middle'),
    })
    .optional()
    .describe("A sensor's selection targets"),
  'busy-while-streaming': flag('Its formats and routes answer EBUSY while it streams. Left out: true'),
  controls: z.array(control).optional(),
  timings: list(field.timingsName).describe('The DV modes that it receives; the first is the default'),
  standards: list(field.standardName).describe(
    'The analogue standards that it decodes; the first is the default',
  ),
  bus: z.enum(['csi2', 'parallel']).optional().describe('It gives frame descriptors for this bus'),
  'virtual-channel': z
    .union([z.int().min(0).max(31), z.literal('sink-pad')])
    .optional()
    .describe('Left out: as it arrives, or 0'),
  'data-types': z
    .record(z.string().regex(/^\d\d?$/), z.int().min(0).max(0x3f))
    .optional()
    .describe("CSI-2 data types by source stream. Left out: the bus code's"),
  'frame-sync': flag('It sends an event at the start of each frame'),
  node: z.enum(['read-write', 'read-only', 'none']).optional().describe('Its /dev/v4l-subdev node'),
  group: u32.optional().describe("The bridge's group id for it"),
  'shared-lock': flag('Its state and its controls have one lock'),
  match: z.enum(['fwnode', 'i2c']).optional().describe('How its notifier knows it. Left out: fwnode'),
  i2c: field.i2cAddress.optional(),
  async: flag(
    'It probes by itself, and a notifier binds it. Left out: true with i2c, needs, lens or flashes',
  ),
  needs: list(label(64)).describe(
    'Its probe is deferred until these entities, clocks or regulators are there',
  ),
  lens: z.string().optional().describe("The name of a sensor's lens"),
  flashes: list(z.string()).describe("The names of a sensor's flashes"),
  driver: z.string().optional().describe('The path of a TypeScript or JavaScript driver, or xilinx'),
  options: z.record(z.string(), z.json()).optional().describe('For the driver'),
});

const node = z.strictObject({
  name: label(31),
  function: z.enum(['capture', 'metadata-capture']),
  formats: list(
    z.union([
      field.pixelFormatName,
      z.strictObject({ pixelformat: field.pixelFormatName, codes: z.array(field.busCode).min(1) }),
    ]),
  ).describe('The first is the default. Left out: all that store what its links can bring'),
  sizes: z
    .array(sizeRange.omit({ rates: true }))
    .length(1)
    .optional()
    .describe('One range. Left out: any'),
  'line-align': z.int().min(1).max(4096).optional().describe('bytesperline is a multiple of this'),
  scales: flag("Its size need not be its pad's"),
  'multi-planar': z.boolean().optional(),
  'min-queued-buffers': z
    .int()
    .min(0)
    .max(16)
    .optional()
    .describe('The hardware starts once this many are queued'),
  driver: z.literal('xilinx').optional(),
});

export const boardFileShape = z.strictObject({
  'board-file': z.literal(BOARD_FILE_VERSION).optional().describe('The format version; 1 if left out'),
  name: label(64).optional().describe("Left out: the file's name"),
  summary: z.string().nullish(),
  media: z
    .strictObject({
      driver: label(15).optional(),
      model: label(31).optional(),
      serial: label(39).optional(),
      'bus-info': label(31).optional(),
      appears: z
        .enum(['complete', 'probe'])
        .optional()
        .describe('probe: as soon as the bridge has probed. Left out: once all sub-devices are bound'),
    })
    .optional()
    .describe('The media device: what MEDIA_IOC_DEVICE_INFO says, and when it appears'),
  entities: z.array(z.discriminatedUnion('function', [subdev, node])).min(1),
  links: z.array(field.links).optional(),
  probe: z
    .array(z.string())
    .optional()
    .describe('The devices in the order that they probe. One that is left out never does'),
});

export type BoardFile = z.infer<typeof boardFileShape>;
export type SubdevEntry = z.infer<typeof subdev>;
export type NodeEntry = z.infer<typeof node>;
export type PadEntry = z.infer<typeof pad>;
export type ControlEntry = z.infer<typeof control>;
