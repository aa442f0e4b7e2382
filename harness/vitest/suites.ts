import { inject } from 'vitest';
import { describeSuites } from './index.js';

// The one test file of the project that `backcompatProject` defines.
await describeSuites(inject('backcompat'));
