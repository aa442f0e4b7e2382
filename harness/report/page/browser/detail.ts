import { byId, make } from './dom.js';
import type { Column, Entry, PageData, TextName } from './model.js';

const FIELDS: [TextName, label: string, form: 'text' | 'block' | 'command'][] = [
  ['source', 'Source', 'text'],
  ['message', 'Message', 'block'],
  ['cause', 'Cause', 'text'],
  ['explanation', 'Explanation', 'block'],
  ['hint', 'Try', 'command'],
  ['assumed', 'Assumed', 'text'],
  ['reason', 'Reason', 'text'],
  ['since', 'Failing', 'text'],
  ['place', 'Defined at', 'text'],
  ['reproduce', 'Reproduce', 'command'],
  ['command', 'Command', 'command'],
  ['output', 'Output', 'block'],
  ['otherBreaks', 'Other breaks', 'block'],
  ['warnings', 'Warnings', 'block'],
];

function field(label: string, ...content: (Node | string)[]): HTMLElement[] {
  return [make('dt', {}, label), make('dd', {}, ...content)];
}

function fieldsOf(data: PageData, column: Column, entry: Entry): HTMLElement[] {
  const texts = FIELDS.flatMap(([name, label, form]) => {
    const text = data.texts[entry.texts[name] ?? -1];
    if (text === undefined) return [];
    if (form === 'text') return field(label, text);
    const block = make('pre', { tabindex: '0' }, text);
    const copy = make('button', { type: 'button', class: 'copy' }, 'Copy');
    return field(label, form === 'block' ? block : make('div', { class: 'command' }, block, copy));
  });
  return [
    ...field('Result', make('span', { class: `chip ${entry.look}` }, entry.word), ' ', entry.meaning),
    ...field('Compiler', column.compilerLabel),
    ...field('Validator', column.validator, ' ', make('code', { class: 'muted' }, column.library ?? '')),
    ...texts,
  ];
}

/** Opens the cell that the address names. */
export function showDetail(data: PageData, address: URLSearchParams): void {
  const test = address.get('test') ?? '';
  const place = data.columns.findIndex(
    ({ compiler, validator }) => compiler === address.get('compiler') && validator === address.get('validator'),
  );
  const column = data.columns[place];
  const entry = data.entries[data.rows.find(([name]) => name === test)?.[1][place] ?? -1];
  const fields = column && entry ? fieldsOf(data, column, entry) : field('Result', 'This run has no such cell.');
  byId('detail-title').textContent = test;
  byId('detail-fields').replaceChildren(...fields);
  const dialog = byId<HTMLDialogElement>('detail');
  if (!dialog.open) dialog.showModal();
}
