import { access, constants } from 'node:fs/promises';
import path from 'node:path';
import { isFile } from '../../support/files.js';
import { Refusal } from '../faults.js';
import { urlBelow } from '../http/url.js';
import { installAsset } from '../install.js';
import type { Source } from './source.js';

async function readableFile(file: string): Promise<string> {
  if (!isFile(file)) throw new Refusal(`${file} does not exist`);
  await access(file, constants.R_OK).catch(() => Promise.reject(new Refusal(`${file} may not be read`)));
  return file;
}

/** A server or a folder that holds `<tag>/<asset name>`. */
export const mirror: Source = (item, context) => {
  const { release } = item;
  const asset = release?.assets[item.platform];
  const base = context.settings.mirror;
  if (!release || !asset || !base) return undefined;
  return {
    label: asset.name,
    needsNetwork: base instanceof URL,
    async deliver(scratch, report) {
      let archive = path.join(scratch, 'archive');
      if (typeof base === 'string') archive = await readableFile(path.join(base, release.tag, asset.name));
      else await (await context.http()).download(urlBelow(base, release.tag, asset.name), archive, { report });
      await installAsset(context, item, archive, 'mirror');
    },
  };
};
