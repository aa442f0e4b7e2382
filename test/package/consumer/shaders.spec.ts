import { describeSuites } from 'dxc-backcompat/vitest';

await describeSuites({ validators: ['1.8.2502'], compilers: ['dawn-1.9.0.5517'], suites: ['shaders'] });
