/** A driver's own calls that no other alphabet knows, such as hardware faults. Arguments come from their fields' names. */
import { own } from '../../../events/json.js';
import type { BoardView } from '../../../machines/driver/view.js';
import type { Field } from '../../../uapi/struct.js';
import { topic, type Focus, type Move } from '../move.js';
import { isDisplayListCall } from './display-list.js';
import { nodesOf } from './survey.js';

const MAX_ARGUMENTS = 4;

/** Any other number is left at 0. */
const FIELD_VALUES: Readonly<Record<string, readonly number[]>> = {
  count: [1],
  delay_ns: [2e6],
  enable: [1, 0],
  value: [0, 1],
};

function argumentsOf(field: Field, entities: readonly string[]): object[] {
  const fields = field.shape.kind === 'struct' ? Object.entries(field.shape.fields) : [];
  return fields
    .reduce<object[]>(
      (partial, [name]) => {
        const values = name === 'entity' ? entities : (own(FIELD_VALUES, name) ?? [0]);
        return partial.flatMap((given) =>
          values.map((value) => (value ? { ...given, [name]: value } : given)),
        );
      },
      [{}],
    )
    .slice(0, MAX_ARGUMENTS);
}

export function driverCallMoves(view: BoardView): Move[] {
  const entities = nodesOf(view, 'subdev').map(({ name }) => name);
  const calls = Object.entries(view.driver.calls ?? {}).filter(([name]) => !isDisplayListCall(name));
  return calls.flatMap(([name, { argument }]) =>
    argumentsOf(argument, entities).map((given, _, all) =>
      topic("the driver's own calls")(all.length > 1 ? `${name} ${JSON.stringify(given)}` : name, (t) =>
        t.call(name, Object.keys(given).length > 0 ? given : undefined),
      ),
    ),
  );
}

/** For a driver with machines of its own: the calls in any order, until the actors come to no new states. */
export function driverCallFocus(view: BoardView): Focus {
  const first = view.addresses().map((address) => [address, view.state(address)] as const);
  const situation = (): string => {
    const changed = first.filter(([address, state]) => view.state(address) !== state);
    return changed.map(([address]) => `with ${address} ${view.state(address)}`).join(', ');
  };
  return { title: 'fresh from probe', moves: driverCallMoves(view), situation };
}
