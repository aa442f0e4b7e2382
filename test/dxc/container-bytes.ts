export function words(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32LE(value, 4 * index));
  return bytes;
}

/** A container of `parts` (four-character name to bytes). */
export function containerOf(parts, digest = Buffer.alloc(16)) {
  const bodies = Object.entries(parts).map(([name, bytes]) =>
    Buffer.concat([Buffer.from(name), words(bytes.length), bytes]),
  );
  let size = 32 + 4 * bodies.length;
  const offsets = bodies.map((body) => (size += body.length) - body.length);
  return Buffer.concat([Buffer.from('DXBC'), digest, words(1, size, bodies.length, ...offsets), ...bodies]);
}

export function programOf({ kind = 0, minor = 0, bitcode = bitcodeOf([1, 8]) } = {}) {
  const version = (kind << 16) | (6 << 4) | minor;
  const header = [words(version, 6 + bitcode.length / 4), Buffer.from('DXIL'), words(0x100, 16, bitcode.length)];
  return Buffer.concat([...header, bitcode]);
}

const WIDTH = 4;
const fixed = (value, width) => Array.from({ length: width }, (_, bit) => Number((BigInt(value) >> BigInt(bit)) & 1n));

function variable(value, width) {
  const more = 1n << BigInt(width - 1);
  const number = BigInt(value);
  return number < more
    ? fixed(number, width)
    : [...fixed((number % more) + more, width), ...variable(number / more, width)];
}

const aligned = (bits) => [...bits, ...Array((32 - (bits.length % 32)) % 32).fill(0)];
const codes = (text) => [...Buffer.from(text)];
const record = (code, ...operands) => [
  ...fixed(3, WIDTH),
  ...[code, operands.length, ...operands].flatMap((value) => variable(value, 6)),
];

/** An entry is its bits, or for a block, which must be aligned, a function from the bits so far. */
function block(id, entries, outerWidth = WIDTH) {
  const body = entries.reduce((bits, entry) => (Array.isArray(entry) ? [...bits, ...entry] : entry(bits)), []);
  const content = aligned([...body, ...fixed(0, WIDTH)]);
  return (before) => [
    ...aligned([...before, ...fixed(1, outerWidth), ...variable(id, 8), ...variable(WIDTH, 4)]),
    ...fixed(content.length / 32, 32),
    ...content,
  ];
}

const literal = (value) => [1, ...variable(value, 8)];
const encoding = (kind, width) => [0, ...fixed(kind, 3), ...(width ? variable(width, 5) : [])];
const abbreviation = (...fields) => [...fixed(2, WIDTH), ...variable(fields.length, 5), ...fields.flat()];

/** A module laid out as DXC writes it, with `!name = !{!N}`, `!N = !{integers}` after other values and nodes. */
export function bitcodeOf(integers, { name = 'dx.valver', globals = 2 } = {}) {
  const constant = (value) => (value === 0 ? record(2) : [...fixed(4, WIDTH), ...variable(2 * value, 8)]);
  const named = (text, node) => [
    [...fixed(4, WIDTH), ...variable(text.length, 6), ...codes(text).flatMap((code) => fixed(code, 8))],
    record(10, node),
  ];
  const module = block(
    8,
    [
      block(0, [record(1, 11), abbreviation(literal(4), encoding(2, 8))]),
      block(17, [record(1, 1), record(7, 32)]),
      ...Array.from({ length: globals }, (_, index) => record(7 + (index % 3), 0)),
      block(11, [record(1, 0), record(4, 2n ** 64n - 2n), record(4, 2 * 77), ...integers.map(constant)]),
      block(15, [
        abbreviation(literal(4), encoding(3), encoding(1, 8)),
        record(1, ...codes('dxc')),
        record(2, 0, globals + 1),
        record(3, 2, 2),
        record(21, 0, 0),
        ...integers.map((_, index) => record(2, 0, globals + 2 + index)),
        record(3, ...integers.map((_, index) => 5 + index)),
        ...named('dx.version', 2),
        ...named(name, 4 + integers.length),
      ]),
    ],
    2,
  )([]);
  const bytes = Buffer.alloc(module.length / 8);
  module.forEach((bit, index) => (bytes[index >> 3] |= bit << (index % 8)));
  return Buffer.concat([Buffer.from([0x42, 0x43, 0xc0, 0xde]), bytes]);
}
