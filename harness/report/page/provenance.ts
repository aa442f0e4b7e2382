import type { BinaryRecord, Results } from '../../results/schema.js';
import { compilerLabel, shortPairLabel } from '../../results/words.js';
import { plural } from '../../support/text.js';
import { markup, htmlTable, section, type Content, type Markup } from '../html.js';
import { describeBuild, describeReuse, describeSweepOptions, firstOf, pairNotes } from '../wording.js';

const ITEMS_SHOWN = 1000;

function binary({ path, source, sha256 }: BinaryRecord): Markup {
  return markup`<p><code>${path}</code><br /><small>from ${source}, SHA-256 <code>${sha256}</code></small></p>`;
}

function binariesTable(results: Results): Markup {
  const compilers = results.compilers.map((compiler) => [
    compilerLabel(results, compiler.name),
    markup`<p>Compiler ${compiler.kind}<br /><small>${compiler.version}</small></p>`,
    [compiler.binaries.map(binary), compiler.build && markup`<p class="name">${describeBuild(compiler)}</p>`],
  ]);
  const validators = results.pairs
    .filter((pair) => pair.state === 'proved')
    .map((pair) => {
      const facts = [
        `Validator ${pair.validatorVersion ?? ''}`.trim(),
        pair.shaderModel && `up to shader model ${pair.shaderModel}`,
        pair.route && `route ${pair.route}`,
        pair.engine && `compiled by the ${pair.engine}`,
      ];
      const about = markup`<p>${facts.filter(Boolean).join(', ')}<br /><small>${pair.proof}</small></p>`;
      return [shortPairLabel(results, pair), about, pair.library && binary(pair.library)];
    });
  return htmlTable(['Name', 'Role and proof', 'File'], [...compilers, ...validators]);
}

function foldedList(title: string, items: readonly string[]): Content {
  const lines = firstOf(items, ITEMS_SHOWN, String).map((item) => markup`<li>${item}</li>`);
  return (
    items.length > 0 &&
    markup`<details class="card"><summary>${title}</summary><ul class="name">${lines}</ul></details>`
  );
}

export function provenanceSection(results: Results): Markup {
  const { suite, machine } = results;
  const includes = suite.includes ?? [];
  return section('binaries', 'What ran', '', [
    markup`<div class="card scroll">${binariesTable(results)}</div>`,
    [describeSweepOptions(results), ...pairNotes(results)].map((note) => note && markup`<p class="card">${note}</p>`),
    foldedList(plural(includes.length, 'file was taken for an include', 'files were taken for includes'), includes),
    markup`<p class="muted">
      Suite digest <code>${suite.digest}</code>. Version ${results.toolVersion} on ${machine.platform},
      Node ${machine.node}, ${plural(machine.jobs, 'job')}. ${describeReuse(results)}
    </p>`,
  ]);
}
