# Real breaks: the named validator rejects what the compiler's own accepts. docs/suite.md explains each.
failures:
  - test:
      - geometry/four-equal-streams.hlsl
      - geometry/shrinking-streams.hlsl
      - geometry/two-stream-geometry.hlsl
      - viewid/geometry-two-streams.hlsl
    compiler: '*'
    validator: 1.6.2112
    message: Container part 'Pipeline State Validation' does not match expected for module.
    reason: >-
      The dependency tables of a geometry shader with several streams were corrected in 1.7.2308,
      and the compiler writes the corrected tables for every validator version.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/5204

  - test: raytracing/identical-root-signatures.hlsl
    compiler: '*'
    validator: 1.6.2112
    message: Container part 'Runtime Data (RDAT)' does not match expected for module.
    reason: The compiler stores identical root signatures of subobjects once; this release expects a copy for each.

  - test: mesh/derivative-in-called-function.hlsl
    compiler: '*'
    validator: [1.6.2112, 1.7.2308]
    message: Flags must match usage.
    reason: >-
      For validators before 1.8 the compiler sets the flag for derivatives in mesh and amplification shaders only
      when the entry itself takes one; these releases want it when any function does.

  - test: resources/heap-uav-no-alias.hlsl
    compiler: '*'
    validator: 1.7.2308
    message: Flags must match usage.
    reason: The compiler sets the no-alias flag for a UAV from the descriptor heap; this release counts only declared UAVs.

  - test: linking/residency-status.hlsl
    compiler: '*'
    validator: [1.6.2112, 1.7.2308]
    message: CheckAccessFullyMapped should only be used on resource status.
    reason: These releases accept a residency check in a shader that is compiled directly, but not in the linker's output.

  - test: nodes/coalescing-node-derivative.hlsl
    compiler: '*'
    validator: [1.8.2502, 1.8.2505.1]
    message:
      - Entry function performs some operation that is incompatible with the shader stage
      - Function called from Coalescing launch node shader uses derivatives
    reason: Derivatives in coalescing nodes were allowed in 1.9.2602, with no new shader model; these releases forbid them.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/7942

  - test:
      - gates/wave-size-in-library.hlsl
      - libraries/compute-entry-takes-derivatives.hlsl
      - libraries/geometry-entry.hlsl
      - libraries/graphics-pipeline.hlsl
      - libraries/library-with-compute-entry.hlsl
      - libraries/mesh-and-amplification.hlsl
      - libraries/mesh-entry-takes-derivatives.hlsl
      - libraries/root-signature-for-each-entry.hlsl
      - libraries/tessellation-pair.hlsl
      - viewid/in-library-entry.hlsl
    compiler: '*'
    exceptCompiler: &before-1-9-2607 ['1.5.*', '1.6.*', '1.7.*', '1.8.*', '1.9.2602*', '1.10.2605.*']
    validator: 1.8.2505.1
    message: Container part 'Runtime Data (RDAT)' does not match expected for module.
    reason: >-
      This release reports version 1.9 and expects experimental tables for a library's graphics, compute and mesh
      entries, which the compiler no longer writes for a released shader model.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/8534

  - test:
      - libraries/feedback-function.hlsl
      - sampling/feedback-variants.hlsl
      - sampling/sampler-feedback-write.hlsl
    compiler: '*'
    exceptCompiler: *before-1-9-2607
    validator: 1.8.2505.1
    message: Flags must match usage.
    reason: The compiler sets the sampler feedback flag for validator 1.9; this release reports 1.9 but predates the flag.
