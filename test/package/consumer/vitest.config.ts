import { backcompatProject } from 'dxc-backcompat/vitest/config';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      backcompatProject({ validators: ['1.8.2502'], compilers: ['dawn-1.9.0.5517'], suites: ['shaders'] }),
      { test: { name: 'own', include: ['shaders.spec.ts'] } },
    ],
  },
});
