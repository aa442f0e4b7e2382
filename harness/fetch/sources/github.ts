import path from 'node:path';
import { assetUrl } from '../http/url.js';
import { installAsset } from '../install.js';
import type { Source } from './source.js';

export const github: Source = (item, context) => {
  const { release } = item;
  const asset = release?.assets[item.platform];
  if (!release || !asset) return undefined;
  return {
    label: asset.name,
    needsNetwork: true,
    async deliver(scratch, report) {
      const archive = path.join(scratch, 'archive');
      const http = await context.http();
      const { githubRefusalFor: refusalFor } = await import('../http/status.js');
      await http.download(assetUrl(context.settings.githubUrl, release.tag, asset.name), archive, {
        report,
        refusalFor,
      });
      await installAsset(context, item, archive, 'github');
    },
  };
};
