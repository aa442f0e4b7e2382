import { showAge } from './age.js';
import { showDetail } from './detail.js';
import { addressOf, byId, copyText, readAddress } from './dom.js';
import type { PageData } from './model.js';
import { TestTable, filterValues } from './table.js';

const pageData = JSON.parse(byId('data').textContent ?? '') as PageData;
const testTable = new TestTable(pageData);
const detailDialog = byId<HTMLDialogElement>('detail');

function followAddress(): void {
  const address = readAddress();
  if (address.has('test')) return showDetail(pageData, address);
  const wasOpen = detailDialog.open;
  detailDialog.close();
  if (!location.hash.includes('=')) return;
  // Going back from a cell must leave the table on its page.
  if (wasOpen && location.hash === addressOf(filterValues())) return;
  testTable.setFilters(address);
  byId('tests').scrollIntoView();
  byId('tests').focus({ preventScroll: true });
}

function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  return theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
}

function onClick({ target }: MouseEvent): void {
  if (!(target instanceof HTMLElement)) return;
  if (target === detailDialog || target.id === 'close') detailDialog.close();
  else if (target.id === 'theme') document.documentElement.dataset.theme = isDark() ? 'light' : 'dark';
  else if (target.id === 'share') void copyText(target, location.href);
  else if (target.matches('.copy')) void copyText(target, target.previousElementSibling?.textContent ?? '');
  // A link to the present address raises no event of its own.
  else if (target.closest('a')?.href === location.href) followAddress();
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== '/' || detailDialog.open || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  byId('filter-search').focus();
}

detailDialog.addEventListener('close', () => {
  if (!detailDialog.open && readAddress().has('test')) history.replaceState(null, '', addressOf(filterValues()));
});
addEventListener('hashchange', followAddress);
addEventListener('click', onClick);
addEventListener('keydown', onKey);
showAge();
testTable.setFilters(readAddress());
followAddress();
