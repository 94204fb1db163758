import { readPaste } from '../../../media-ctl/dump/index.js';

export const HEADER = `Media controller API version 6.6.31

Media device information
------------------------
driver          demo-csi
model           Demo capture unit
serial          
bus info        platform:10000000.csi
hw revision     0x2a
driver version  6.6.31

`;

export const TOPOLOGY = `Device topology
- entity 1: csi_rx (3 pads, 3 links, 2 routes)
            type V4L2 subdev subtype Unknown flags 0
            device node name /dev/v4l-subdev0
\troutes:
\t\t0/0 -> 1/0 [ACTIVE]
\t\t0/1 -> 2/0 [INACTIVE]
\tpad0: SINK,MUST_CONNECT,0x8
\t\t[stream:0 fmt:SRGGB10_1X10/640x480 field:none colorspace:raw xfer:none ycbcr:601 quantization:full-range]
\t\t<- "cam 4-0010":0 [ENABLED,IMMUTABLE]
\tpad1: SOURCE
\t\t[stream:0 fmt:SRGGB10_1X10/640x480 field:interlaced-tb]
\t\t-> "dma 0":0 [ENABLED]
\tpad2: SOURCE
\t\t-> "dma 1":0 []

- entity 5: cam 4-0010 (1 pad, 1 link, 0 routes)
            type V4L2 subdev subtype Sensor flags 0
            device node name /dev/v4l-subdev1
\tpad0: SOURCE
\t\t[stream:0 fmt:SRGGB10_1X10/1920x1080@1/30 field:none colorspace:raw
\t\t crop.bounds:(-8,8)/3280x2464
\t\t crop:(688,700)/1920x1080]
\t\t-> "csi_rx":0 [ENABLED,IMMUTABLE]

- entity 9: dma 0 (1 pad, 1 link)
            type Node subtype V4L flags 1
            device node name /dev/video2
\tpad0: SINK
\t\t<- "csi_rx":1 [ENABLED]

- entity 13: dma 1 (1 pad, 1 link)
             type Node subtype V4L flags 0
             device node name /dev/video3
\tpad0: SINK
\t\t<- "csi_rx":2 []

`;

export const DUMP = HEADER + TOPOLOGY;

/** The first device of a paste, without the line numbers. */
export function read(text: string) {
  const { devices, warnings } = readPaste(text, 'p');
  const json = JSON.stringify(devices[0]?.description ?? null, (key, value) =>
    key === 'line' ? undefined : value,
  );
  const board = JSON.parse(json);
  return {
    board,
    devices,
    warnings,
    entity: (name) => board.entities.find((entity) => entity.name === name),
  };
}
