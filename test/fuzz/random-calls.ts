/** Calls drawn from the structures' definitions. Most values are ones that a field of that name has had before. */
import { driverCallsOf } from '../../actors/calls.js';
import { removableNames } from '../../actors/probing-calls.js';
import { CORE_OPERATIONS } from '../../machines/subdev/operations.js';
import { IOCTLS } from '../../uapi/ioctls/index.js';
import { struct, text, u32 } from '../../uapi/struct.js';

const OPERATIONS = { ...CORE_OPERATIONS, 'video.s_stream': { argument: struct({ enable: u32 }) } };
const OPEN = struct({ node: text(256) });
const IOCTL_NAMES = Object.keys(IOCTLS);
const FOR_NODE = {
  media: IOCTL_NAMES.filter((name) => name.startsWith('MEDIA')),
  subdev: IOCTL_NAMES.filter((name) => /SUBDEV|CTRL|MENU|EVENT|EDID|TIMINGS|STD/.test(name)),
  video: IOCTL_NAMES.filter((name) => /BUF|STREAM|VIDIOC_(S|G|TRY)_FMT|map/.test(name)),
};

function extreme(dice, { bytes, signed }) {
  const top = Math.min(2 ** (8 * bytes - Number(signed)) - 1, Number.MAX_SAFE_INTEGER);
  const wide = bytes === 8 ? [signed ? '-9223372036854775808' : '18446744073709551615'] : [];
  const edges = [top, top - 1, (top + 1) / 2, dice.below(top + 1), 2 ** dice.below(8 * bytes - 1) % top];
  return dice.pick([...edges, ...wide, ...(signed ? [-1, -top] : [])]);
}

export class RandomCalls {
  #seen = new Map();
  #succeeded = [];

  /** `mayMake` chooses among the calls from the kernel's side. */
  constructor(board, dice, mayMake) {
    Object.assign(this, { board, dice });
    this.driverCalls = Object.entries(driverCallsOf(board.view)).filter(([name]) => mayMake(name));
    const { entities } = board.view.board;
    this.texts = {
      node: ['media', ...entities.map(({ name }) => name)],
      entity: entities.filter(({ kind }) => kind === 'subdev').map(({ name }) => name),
      device: removableNames(board.view),
      op: [...Object.keys(OPERATIONS), 'core.s_power'],
      is: ['none', 'unstable', '720p60', '1080p60', 'PAL'],
      fail: ['', '', 'EIO'],
    };
  }

  learn(call, answer) {
    if (!answer.errno && call.call !== 'open' && call.call !== 'close') this.#succeeded.push(call);
    const note = (value, name) => {
      if (typeof value === 'number') this.#seen.set(name, (this.#seen.get(name) ?? new Set()).add(value));
      else if (value && typeof value === 'object')
        for (const [key, inner] of Object.entries(value)) note(inner, Array.isArray(value) ? name : key);
    };
    note([call.in, answer.out], '');
  }

  next() {
    const { board, dice } = this;
    const roll = dice.below(100);
    if (roll < 40 && this.#succeeded.length > 0) return this.varied(dice.pick(this.#succeeded));
    const hasNodes = board.view.board.entities.length > 0;
    if (this.driverCalls.length > 0 && roll < (hasNodes ? 55 : 97)) {
      const own = this.driverCalls.filter(([name]) => board.view.driver.calls?.[name]);
      const [call, { argument, takesArg }] = dice.pick(
        own.length && dice.chance(70) ? own : this.driverCalls,
      );
      const given = this.#value(argument, '');
      const operation = takesArg && OPERATIONS[given.op];
      return { call, in: operation ? { ...given, arg: this.#value(operation.argument, '') } : given };
    }
    if (board.files.size === 0 || dice.chance(12))
      return { call: 'open', fh: 5000 + board.seq, in: this.#value(OPEN, '') };
    const [fh, address] = dice.pick([...board.files]);
    if (dice.chance(4)) return { call: 'close', fh };
    const call = dice.pick((dice.chance(75) && FOR_NODE[address.split(':')[0]]) || IOCTL_NAMES);
    return { call, fh, in: this.#value(IOCTLS[call].argument, '') };
  }

  /** The same call, with a few fields changed and now and then on another handle. */
  varied({ call, fh, in: given }) {
    const field = (IOCTLS[call] ?? driverCallsOf(this.board.view)[call])?.argument;
    const vary = ({ shape }, value, name) => {
      if (shape.kind !== 'struct' && this.dice.chance(12)) return this.#value({ shape }, name, 35);
      if (Array.isArray(value)) return value.map((item) => vary(shape.of, item, name));
      if (shape.kind !== 'struct' || !value) return value;
      const members = Object.entries(shape.fields).filter(([key, { optional }]) => key in value || !optional);
      return {
        ...value,
        ...Object.fromEntries(members.map(([key, of]) => [key, vary(of, value[key], key)])),
      };
    };
    const other = fh !== undefined && this.dice.chance(20) && this.dice.pick([...this.board.files.keys()]);
    return { call, fh: other || fh, in: field ? vary(field, given ?? {}, '') : given };
  }

  #value({ shape }, name, extremePercent = 6) {
    const { dice } = this;
    if (shape.kind === 'text') return dice.pick(this.texts[name] ?? []) ?? '';
    if (shape.kind === 'int') {
      if (dice.chance(extremePercent)) return extreme(dice, shape);
      const known = dice.chance(70) ? dice.pick([...(this.#seen.get(name) ?? [])]) : undefined;
      return known >= 0 && known < 256 ** shape.bytes ? known : dice.below(dice.pick([2, 2, 4, 12]));
    }
    if (shape.kind !== 'struct')
      return Array.from({ length: dice.below(Math.min(shape.length ?? 4, 4) + 1) }, () =>
        this.#value(shape.of, name),
      );
    const value = {};
    for (const [key, member] of Object.entries(shape.fields))
      if (member.shape.kind !== 'reserved' && (!member.optional || dice.chance(65)))
        value[key] = this.#value(member, key);
    for (const [key, { shape: member }] of Object.entries(shape.fields))
      if (member.kind === 'pointer' && value[key] && member.count in value && dice.chance(85))
        value[member.count] = value[key].length;
    return value;
  }
}
