import { cellName } from '../../results/keys.js';
import type { Cell, CellName, PairName, Results } from '../../results/schema.js';
import type { Cause } from '../../results/triage.js';
import { shortPairLabel } from '../../results/words.js';
import { sha256 } from '../../support/files.js';
import { printable } from '../escape.js';
import { markup, type Markup } from '../html.js';
import { shaderLabel } from '../wording.js';

// Addresses are made of names and not of places in a list, so a shared link still works on the next night's page.

type Filters = { show?: string; pair?: string; cause?: string };

/** The script sees every name in its printable form. */
function address(values: Record<string, string>): string {
  const entries = Object.entries(values).map(([name, value]): [string, string] => [name, printable(value)]);
  return `#${new URLSearchParams(entries).toString()}`;
}

export function causeId({ kind, key }: Cause): string {
  return `${kind}-${sha256(key).slice(0, 8)}`;
}

export function pairId({ compiler, validator }: PairName): string {
  return `${compiler} ${validator}`;
}

export const tableAddress: (filters: Filters) => string = address;

export function tableLink(filters: Filters, text = 'Show them in the table'): Markup {
  return markup`<a href="${address(filters)}">${text}</a>`;
}

export function cellLink(results: Results, cell: CellName & Pick<Cell, 'source'>): Markup {
  return markup`<a class="name" href="${address(cellName(cell))}">${shaderLabel(cell)}</a>
    <span class="muted">${shortPairLabel(results, cell)}</span>`;
}
