import { byId } from './dom.js';

const DAY_MILLISECONDS = 86_400_000;
/** A nightly that rests at weekends is not yet old on Monday. */
const OLD_AFTER_DAYS = 4;

/** A published page outlives the schedule that made it, and would go on showing its last verdict. */
export function showAge(): void {
  const notice = byId('age');
  const days = Math.floor((Date.now() - Date.parse(notice.dataset.started ?? '')) / DAY_MILLISECONDS);
  if (days < OLD_AFTER_DAYS) return;
  byId('age-days').textContent = `These results are ${days.toLocaleString('en-US')} days old.`;
  notice.hidden = false;
}
