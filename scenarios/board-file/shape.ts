/** The board file's format. Its descriptions are what editors show. */
import * as z from 'zod';
import { STANDARD_CONTROLS } from '../../drivers/standard-controls.js';
import { RESTRICTIONS, type RestrictionName } from '../../machines/subdev/routing.js';
import { FUNCTION } from '../../uapi/media.js';
import * as field from './fields.js';
import { either, mapping } from './fields.js';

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

const sizeRange = mapping({
  min: field.size,
  max: field.size,
  step: field.size.optional(),
  rates: list(field.rate),
});
const accepted = {
  codes: list(field.busCode).describe('The bus codes that it takes; the first is the default. Left out: any'),
  sizes: list(either(field.mode, sizeRange)).describe(
    'Modes or ranges; the first is the default. Left out: any',
  ),
};

const direction = z.enum(['sink', 'source']);
const pad = mapping({
  direction,
  ...accepted,
  from: z.array(z.int().min(0)).optional().describe('The sink pads that feed this source pad. Left out: all'),
  crop: flag('This sink pad has a crop rectangle'),
  'must-connect': flag('STREAMON fails unless this pad has an enabled link'),
});

const control = mapping({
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

const subdev = mapping({
  name: label(51),
  function: z.enum(Object.keys(SUBDEV_FUNCTIONS) as (keyof typeof SUBDEV_FUNCTIONS)[]),
  pads: z
    .array(either(direction, pad))
    .optional()
    .describe(
      'In order. Left out: one source for a sensor or decoder, none for a lens or flash, else a sink and a source',
    ),
  ...accepted,
  propagate: z
    .array(z.enum(['code', 'size']))
    .optional()
    .describe('What source pads take from their sink. Left out: both'),
  routing: mapping({
    routes: field.routes,
    restrictions: z.array(z.enum(Object.keys(RESTRICTIONS) as RestrictionName[])).optional(),
  })
    .optional()
    .describe('It has the streams API, and starts with these routes'),
  start: z
    .enum(['enable_streams', 's_stream'])
    .optional()
    .describe('The operation that starts it. Left out: enable_streams'),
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
  'frame-sync': flag('It sends an event at the start of each frame'),
  node: z.enum(['read-write', 'read-only', 'none']).optional().describe('Its /dev/v4l-subdev node'),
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

const node = mapping({
  name: label(31),
  function: z.enum(['capture', 'metadata-capture']),
  formats: list(
    either(
      field.pixelFormatName,
      mapping({ pixelformat: field.pixelFormatName, codes: z.array(field.busCode).min(1) }),
    ),
  ).describe('The first is the default. Left out: all that store what its links can bring'),
  sizes: z
    .array(sizeRange.omit({ rates: true }))
    .length(1)
    .optional()
    .describe('One range. Left out: any'),
  'line-align': z.int().min(1).max(4096).optional().describe('bytesperline is a multiple of this'),
  'multi-planar': z.boolean().optional(),
  'min-queued-buffers': z
    .int()
    .min(0)
    .max(16)
    .optional()
    .describe('The hardware starts once this many are queued'),
  driver: z.literal('xilinx').optional(),
});

const functions = [...subdev.shape.function.options, ...node.shape.function.options].join(', ');

export const boardFileShape = mapping({
  'board-file': z.literal(BOARD_FILE_VERSION).optional().describe('The format version; 1 if left out'),
  name: label(64).optional().describe("Left out: the file's name"),
  summary: z.string().nullish(),
  media: mapping({
    driver: label(15).optional(),
    model: label(31).optional(),
    serial: label(39).optional(),
    'bus-info': label(31).optional(),
  })
    .optional()
    .describe('What MEDIA_IOC_DEVICE_INFO says'),
  entities: z
    .array(
      z.discriminatedUnion(
        'function',
        [subdev, node],
        `an entity has a name and a function: one of ${functions}`,
      ),
    )
    .min(1),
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
