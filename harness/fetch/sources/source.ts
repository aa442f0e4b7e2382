import type { HttpClient } from '../http/client.js';
import type { InstallContext } from '../install.js';
import type { Item } from '../items.js';
import type { Step } from '../progress.js';
import type { Settings } from '../settings.js';

export interface SourceContext extends InstallContext {
  settings: Settings;
  http(): Promise<HttpClient>;
}

/** One download that would supply an item. */
export interface Offer {
  /** The archive or package. */
  label: string;
  needsNetwork: boolean;
  /** Puts all that it holds into the cache, or throws a Refusal. */
  deliver(scratch: string, report: (step: Step) => void): Promise<unknown>;
}

/** Gives nothing when it has no copy of the item. */
export type Source = (item: Item, context: SourceContext) => Offer | undefined;
