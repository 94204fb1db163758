import { loadBoard } from '../../../scenarios/load-board.js';
import { generate } from '../../../tools/generate/generate.js';

const suites = new Map();

/** Each suite is generated once for all tests. */
export async function suiteFor(board: string, format) {
  const key = `${board} ${format}`;
  if (!suites.has(key)) {
    const { render, ...report } = generate(await loadBoard(board), format);
    suites.set(key, { ...report, files: render(board) });
  }
  return suites.get(key);
}

export const machineOf = ({ coverage }, id: string) =>
  coverage.machines.find(({ machine }) => machine === id);

export const reasonFor = ({ missed }, name: string) => missed.find((item) => item.name === name)?.reason;

export const linesOf = ({ text }) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** An entity's name may hold anything that a shell, YAML, TAP or JavaScript would act on. */
export const ODD_NAME = "it's $(: >pwned) #1 \\";

export const ODD_DUMP = `Media controller API version 6.12.0

Media device information
------------------------
driver          oddcam
model           odd
serial
bus info        platform:odd
hw revision     0x0
driver version  6.12.0

Device topology
- entity 1: ${ODD_NAME} (1 pad, 1 link)
            type V4L2 subdev subtype Sensor flags 0
            device node name /dev/v4l-subdev0
\tpad0: Source
\t\t[fmt:SRGGB10_1X10/640x480 field:none]
\t\t-> "csi":0 [ENABLED]

- entity 3: csi (2 pads, 2 links)
            type V4L2 subdev subtype Unknown flags 0
            device node name /dev/v4l-subdev1
\tpad0: Sink
\t\t[fmt:SRGGB10_1X10/640x480 field:none]
\t\t<- "${ODD_NAME}":0 [ENABLED]
\tpad1: Source
\t\t[fmt:SRGGB10_1X10/640x480 field:none]
\t\t-> "capture":0 [ENABLED,IMMUTABLE]

- entity 6: capture (1 pad, 1 link)
            type Node subtype V4L flags 0
            device node name /dev/video0
\tpad0: Sink
\t\t<- "csi":1 [ENABLED,IMMUTABLE]
`;
