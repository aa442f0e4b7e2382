import { addressOf, byId, make } from './dom.js';
import type { Column, Entry, PageData } from './model.js';

const PAGE_ROWS = 50;
const FILTERS = ['search', 'show', 'pair', 'cause'] as const;
const SEARCHED = ['message', 'source', 'cause'] as const;
const URGENCY = {
  failed: 5,
  undecided: 4,
  stale: 3,
  expected: 2,
  'not-reached': 1,
  validated: 0,
  unvalidated: 0,
  unsupported: 0,
};

type Row = PageData['rows'][number];

function control(name: (typeof FILTERS)[number]): HTMLInputElement | HTMLSelectElement {
  return byId(`filter-${name}`);
}

export function filterValues(): Record<string, string> {
  return Object.fromEntries(FILTERS.map((name) => [name, control(name).value]));
}

function isShown(entry: Entry | undefined, show: string, cause: string): boolean {
  if (cause && !entry?.causes?.includes(cause)) return false;
  if (!show) return true;
  if (!entry) return show === 'not-run';
  return [entry.look, entry.change, ...(entry.tags ?? [])].includes(show);
}

/** Only one page of rows is ever in the document, which keeps 50,000 cells quick. */
export class TestTable {
  private readonly rows: Row[];
  private readonly lowerTexts: string[];
  private matching: Row[] = [];
  private page = 0;

  constructor(private readonly data: PageData) {
    const urgency = (entry?: Entry): number => (entry ? URGENCY[entry.look] + Number(entry.change === 'new') : 0);
    this.rows = data.rows
      .map((row) => ({ row, rank: Math.max(...row[1].map((index) => urgency(data.entries[index]))) }))
      .sort((left, right) => right.rank - left.rank)
      .map(({ row }) => row);
    this.lowerTexts = data.texts.map((text) => text.toLowerCase());
    byId('previous').addEventListener('click', () => this.turnTo(this.page - 1));
    byId('next').addEventListener('click', () => this.turnTo(this.page + 1));
    byId('filters').addEventListener('input', () => {
      history.replaceState(null, '', addressOf(filterValues()));
      this.filter();
    });
  }

  setFilters(address: URLSearchParams): void {
    for (const name of FILTERS) {
      control(name).value = address.get(name) ?? '';
      // A link from another night may name a choice that this page lacks. The list then reads '' and shows nothing;
      // assigning '' selects "All".
      if (control(name).value === '') control(name).value = '';
    }
    this.filter();
  }

  private filter(): void {
    const { search = '', show = '', pair = '', cause = '' } = filterValues();
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const inPair = this.data.columns.map(({ compiler, validator }) => !pair || pair === `${compiler} ${validator}`);
    this.matching = this.rows.filter(([test, indexes]) => {
      const name = test.toLowerCase();
      return indexes.some((index, column) => {
        const entry = this.data.entries[index];
        if (!inPair[column] || !isShown(entry, show, cause)) return false;
        const texts = SEARCHED.map((each) => this.lowerTexts[entry?.texts[each] ?? -1]);
        return words.every((word) => name.includes(word) || texts.some((text) => text?.includes(word)));
      });
    });
    this.turnTo(0);
  }

  private cell(test: string, { compiler, compilerLabel, validator }: Column, entry: Entry | undefined): HTMLElement {
    if (!entry) return make('td', {}, make('span', { class: 'chip not-run' }, 'not run'));
    const link = {
      class: `chip ${entry.look}`,
      href: addressOf({ test, compiler, validator }),
      title: `${compilerLabel} on ${validator}. ${entry.meaning}`,
    };
    return make('td', {}, make('a', link, entry.word));
  }

  private row([test, indexes]: Row): HTMLElement {
    const { columns, entries, texts } = this.data;
    const cells = columns.map((column, place) => this.cell(test, column, entries[indexes[place] ?? -1]));
    const source = texts[indexes.map((index) => entries[index]?.texts.source).find((each) => each !== undefined) ?? -1];
    const name = source ? [test, ' ', make('span', { class: 'muted' }, `(${source})`)] : [test];
    return make('tr', {}, make('th', { scope: 'row' }, ...name), ...cells);
  }

  private turnTo(page: number): void {
    const last = Math.max(0, Math.ceil(this.matching.length / PAGE_ROWS) - 1);
    this.page = Math.min(Math.max(page, 0), last);
    const start = this.page * PAGE_ROWS;
    const rows = this.matching.slice(start, start + PAGE_ROWS);
    const [from, to, total] = [start + 1, start + rows.length, this.matching.length].map((n) =>
      n.toLocaleString('en-US'),
    );
    byId('rows').replaceChildren(...rows.map((row) => this.row(row)));
    byId('shown').textContent = rows.length > 0 ? `${from} to ${to} of ${total}` : 'No test matches';
    // A disabled button would drop the keyboard's focus.
    byId('previous').setAttribute('aria-disabled', String(this.page === 0));
    byId('next').setAttribute('aria-disabled', String(this.page === last));
  }
}
