import { defineDriver, type Subdevice } from 'v4l2sim';

const LINE_PIXELS = 3448;
const BAYER_ORDERS = ['RGGB', 'GRBG', 'GBRG', 'BGGR'];

const frameLines = (sensor: Subdevice): number =>
  sensor.format(0).height + sensor.control('vertical_blanking');

export default defineDriver({
  // Flipping the readout changes which colour comes first.
  format(sensor) {
    const order = BAYER_ORDERS[sensor.control('horizontal_flip') + 2 * sensor.control('vertical_flip')];
    return { code: `S${order}10_1X10` };
  },
  controls: (sensor) => ({
    exposure: { max: frameLines(sensor) - 4 },
    horizontal_blanking: { value: LINE_PIXELS - sensor.format(0).width },
  }),
  frameRate: (sensor) => sensor.control('pixel_rate') / (LINE_PIXELS * frameLines(sensor)),
});
