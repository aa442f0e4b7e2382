import type { Results } from '../../results/schema.js';
import { triage } from '../../results/triage.js';
import { judge, type Verdict } from '../../results/verdict.js';
import { PACKAGE_NAME } from '../../support/package.js';
import { builtFile } from '../built-file.js';
import { Markup, markup, htmlDocument } from '../html.js';
import { topicsOf } from '../topics.js';
import { describeRun, explainCounts } from '../wording.js';
import { causesSection } from './causes.js';
import { changesSection } from './changes.js';
import { coverageSection } from './coverage.js';
import { pageData } from './data.js';
import { matrixSection } from './matrix.js';
import { notTestedSection } from './not-tested.js';
import { provenanceSection } from './provenance.js';
import { isRemark, remarkSection } from './remarks.js';
import { testsSection } from './tests.js';
import { trendSection } from './trend.js';

const LOOKS: Record<Verdict['state'], string> = {
  passed: 'validated',
  failed: 'failed',
  incomplete: 'partial',
  interrupted: 'partial',
};

/** With no `<` in it, the data can neither end its element nor open a comment. */
function dataElement(data: unknown): Markup {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return new Markup(`<script type="application/json" id="data">${json}</script>`);
}

export function renderPage(results: Results): string {
  const verdict = judge(results);
  const causes = triage(results);
  const topics = topicsOf(results);
  const later = [
    { id: 'changes', name: 'Changes', content: changesSection(results) },
    { id: 'trend', name: 'Trend', content: trendSection(results) },
    { id: 'coverage', name: 'Coverage', content: coverageSection(results) },
    { id: 'tests', name: 'Tests', content: testsSection(results, causes) },
    ...topics.filter(isRemark).map((topic) => ({ id: topic.id, name: topic.title, content: remarkSection(topic) })),
    { id: 'binaries', name: 'What ran', content: provenanceSection(results) },
  ].filter(({ content }) => content);
  const body = markup`<header class="top">
      <p><b>DXIL validator compatibility</b> <span class="muted">${describeRun(results)}</span></p>
      <nav aria-label="Sections">
        ${later.map(({ id, name }) => markup`<a href="#${id}">${name}</a>`)}
        <button type="button" id="theme">Light / dark</button>
      </nav>
    </header>
    <main>
      <p id="age" class="card age partial" data-started="${results.startedAt}" hidden>
        <b id="age-days" class="sign"></b> If a schedule should have renewed them, check that it still runs.
      </p>
      <div class="card verdict ${LOOKS[verdict.state]}">
        <h1 class="sign">${verdict.headline}</h1>
        ${verdict.caveats.length > 0 && markup`<p>${verdict.caveats.map((caveat) => markup`<span>${caveat}</span> `)}</p>`}
      </div>
      ${matrixSection(results)}
      <p class="legend">${explainCounts(results)}</p>
      <div class="findings">${causesSection(results, causes)} ${notTestedSection(results, verdict, topics)}</div>
      ${later.map(({ content }) => content)}
    </main>
    ${dataElement(pageData(results, causes))}`;
  return htmlDocument({
    title: `${verdict.headline} · ${PACKAGE_NAME}`,
    style: builtFile('page/page.css'),
    body,
    script: builtFile('page/browser.js'),
  });
}
