import { describeSuites } from '../../harness/vitest/index.js';
import { DAWN, RELEASE } from '../helpers/real.js';

await describeSuites({ compilers: [DAWN, RELEASE], validators: ['internal', RELEASE] });
