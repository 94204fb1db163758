// The scenarios and dumps that the speed benchmark runs.
import { readFileSync } from 'node:fs';

const example = (name) => readFileSync(new URL(`../scenarios/examples/${name}`, import.meta.url), 'utf8');

export const displayScenario = (frames) => `board: vsp2-d
steps:
  - display-on: {width: 1920, height: 1080, refresh: 60}
  - repeat: ${frames / 2}
    steps:
      - flip: {address: 0x60000000}
      - flip: {address: 0x60800000}
  - display-off: {}
`;

export const cameraScenario = (frames) =>
  example('four-streams.yaml')
    .replace('frames: 60', `frames: ${frames}`)
    .replace('sequence: 59', `sequence: ${frames - 1}`);

/** Cameras side by side, each a sensor, three bridges and a video node. */
export function manyCamerasDump(entities) {
  const format = '\t\t[fmt:SRGGB10_1X10/640x480 field:none]\n';
  const name = (index) => `"part ${index}"`;
  const entity = (index) => {
    const [isSensor, isNode] = [index % 5 === 0, index % 5 === 4];
    const pads = isSensor || isNode ? 1 : 2;
    const type = isNode ? 'Node subtype V4L' : `V4L2 subdev subtype ${isSensor ? 'Sensor' : 'Unknown'}`;
    const sink = `\tpad0: Sink\n${isNode ? '' : format}\t\t<- ${name(index - 1)}:${index % 5 === 1 ? 0 : 1} [ENABLED]\n`;
    const source = `\tpad${pads - 1}: Source\n${format}\t\t-> ${name(index + 1)}:0 [ENABLED]\n`;
    return `- entity ${10 * index + 1}: part ${index} (${pads} pads, ${pads} links)
             type ${type} flags 0
             device node name /dev/${isNode ? 'video' : 'v4l-subdev'}${index}
${isSensor ? '' : sink}${isNode ? '' : source}`;
  };
  return `Device topology\n${Array.from({ length: entities }, (_, index) => entity(index)).join('\n')}`;
}

export function manyCamerasScenario(dump, entities) {
  const nodes = Array.from({ length: entities / 5 }, (_, camera) => `part ${5 * camera + 4}`);
  const each = (step) => nodes.map((node) => `  - ${step(node)}\n`).join('');
  const format = (node) => `video: {node: ${node}, width: 640, height: 480, pixelformat: RG10}`;
  return `board: ${dump}\nsteps:\n${each(format)}${each((node) => `stream-on: ${node}`)}  - capture: {node: [${nodes}], frames: 30}\n${each((node) => `stream-off: ${node}`)}`;
}
