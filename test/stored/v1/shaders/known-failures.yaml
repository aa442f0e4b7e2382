# Breaks that are known. Give each entry its real reason, and remove it once it passes.

failures:
  - test: node.hlsl
    compiler: dawn-1.9.0.5517
    validator: 1.8.2502
    message:
      - Entry function performs some operation that is incompatible with the shader stage or other entry properties.  See other errors for details.
      - Function called from Coalescing launch node shader uses derivatives; only broadcasting launch supports derivatives.
    reason: Accepted with --accept on 2026-12-21; not yet explained.
