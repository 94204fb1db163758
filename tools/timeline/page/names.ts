import { actorName } from '../../../events/address.js';

export interface ShortName {
  /** Empty where the name needs no kind, or is nothing without it, as in "dlm:0". */
  readonly kind: string;
  readonly name: string;
}

/** Shortens a board's addresses. A device name that all its entities start with, such as "fe9a0000.vsp ", is dropped. */
export function namer(addresses: readonly string[]): (address: string) => ShortName {
  const entities = addresses.filter((address) => /^(subdev|video):/.test(address)).map(actorName);
  const word = /^\S+\.\S+ /.exec(entities[0] ?? '')?.[0] ?? '';
  const shared = entities.every((entity) => entity.startsWith(word)) ? word : '';
  return (address) => {
    const name = actorName(address);
    if (name === address || /^\d+$/.test(name)) return { kind: '', name: address };
    return {
      kind: address.slice(0, address.indexOf(':')),
      name: name.startsWith(shared) ? name.slice(shared.length) : name,
    };
  };
}

/** Names mostly differ at their ends, so it is the start that goes. */
export function endOf(name: string, characters: number): string {
  return name.length > characters ? `…${name.slice(1 - Math.max(characters, 2))}` : name;
}
