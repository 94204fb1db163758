/** Damage to real files: to their characters, to their lines, and to the values that they hold. */

// prettier-ignore
const WORDS = [
  '', '0', '-1', '63', '64', '511', '4294967295', '4294967296', '99999999999999999999', '1e999', '0x', '__proto__',
  'constructor', 'toString', 'media', '"', "'", '[', ']', '{', '}', ',', ':', '/', '->', '<-', '&a', '*a', '!!set', '!!binary',
  '? ', '<<', '#', '\\', '\t', '\n', '\r', '\0', '\x1b[', '\ud800', '“', '</script>', '.', '..', '~',
];
// prettier-ignore
const VALUES = [
  null, true, 0, 1, 2, -1, 0.5, 65535, 2 ** 31, 2 ** 32 - 1, 2 ** 53 - 1, 1e300, [], [[]], [null], {}, [{}], { toString: 1 },
  { length: 2 ** 31 }, ...WORDS,
];

function onePiece(dice, pieces) {
  const at = dice.below(pieces.length);
  const changes = [
    () => pieces.toSpliced(at, 1 + dice.below(3)),
    () => pieces.toSpliced(at, 0, dice.pick(pieces)),
    () => pieces.with(at, dice.pick(pieces)),
    () => pieces.with(at, dice.pick(WORDS)),
    () => pieces.with(at, dice.pick(WORDS)),
    () => (dice.chance(30) ? pieces.slice(0, at) : pieces.toSpliced(at, 0, dice.pick(WORDS))),
  ];
  return dice.pick(changes)();
}

export function mutatedText(dice, text: string) {
  const pattern = dice.pick([/[^]/g, /\w+|\W/g, /\d+|\D+/g, /.*\n?/g]);
  const changed = onePiece(dice, text.match(pattern) ?? ['']).join('');
  return dice.chance(30) ? mutatedText(dice, changed) : changed;
}

function placesIn(parent) {
  return Object.entries(parent).flatMap(([key, value]) => [
    { parent, key },
    ...(value && typeof value === 'object' ? placesIn(value) : []),
  ]);
}

export function mutatedValue(dice, original) {
  const root = [structuredClone(original)];
  const places = placesIn(root);
  // A name first, or the fields that occur most often would take all the damage.
  const name = dice.pick([...new Set(places.map(({ key }) => key))]);
  const namesakes = places.filter(({ key }) => key === name);
  const { parent, key } = dice.pick(namesakes);
  const like = (other) => structuredClone(other.parent[other.key]);
  const roll = dice.below(10);
  if (roll === 0 && parent !== root) {
    if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else Reflect.deleteProperty(parent, key);
  } else if (roll < 3) parent[key] = like(dice.pick(roll === 1 ? places : namesakes));
  else if (roll < 6 && typeof parent[key] === 'string') parent[key] = mutatedText(dice, parent[key]);
  else if (roll < 6 && typeof parent[key] === 'number')
    parent[key] = dice.pick(VALUES.filter(Number.isInteger));
  else parent[key] = structuredClone(dice.pick(VALUES));
  return dice.chance(25) ? mutatedValue(dice, root[0]) : root[0];
}

export function mutatedJsonLines(dice, text: string) {
  if (dice.chance(20)) return mutatedText(dice, text);
  const lines = text.trim().split('\n');
  const kindOf = (line) => /"(?:type|call)":"[^"]*"|^\{"(?:log|end|snapshot)"/.exec(line)?.[0];
  const kind = dice.pick([...new Set(lines.map(kindOf))]);
  const at = dice.chance(25)
    ? 0
    : dice.pick([...lines.keys()].filter((index) => kindOf(lines[index]) === kind));
  return `${lines.with(at, JSON.stringify(mutatedValue(dice, JSON.parse(lines[at])))).join('\n')}\n`;
}
