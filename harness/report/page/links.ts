import type { CellName, PairName, Results } from '../../results/schema.js';
import type { Cause } from '../../results/triage.js';
import { shortPairLabel } from '../../results/words.js';
import { sha256 } from '../../support/files.js';
import { printable } from '../escape.js';
import { markup, type Markup } from '../html.js';

// Addresses are made of names and not of places in a list, so a shared link still works on the next night's page.

/** The script sees every name in its printable form. */
function address(values: Record<string, string>): string {
  const entries = Object.entries(values).map(([name, value]): [string, string] => [name, printable(value)]);
  return `#${new URLSearchParams(entries).toString()}`;
}

export function causeId({ kind, title }: Cause): string {
  return `${kind}-${sha256(title).slice(0, 8)}`;
}

export function pairId({ compiler, validator }: PairName): string {
  return `${compiler} ${validator}`;
}

export function tableAddress(filters: { show?: string; pair?: string; cause?: string }): string {
  return address(filters);
}

export function cellLink(results: Results, { test, compiler, validator }: CellName): Markup {
  const pair = shortPairLabel(results, { compiler, validator });
  return markup`<a class="name" href="${address({ test, compiler, validator })}">${test}</a> <span class="muted">${pair}</span>`;
}
