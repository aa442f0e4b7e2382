# Real breaks: the named validators reject what the compiler's own accepts. docs/suite.md lists them.
# A range runs up to, but not including, the nearest release that was seen to accept the shader. Where none was, it is open.
failures:
  - test:
      - geometry/four-equal-streams.hlsl
      - geometry/shrinking-streams.hlsl
      - geometry/two-stream-geometry.hlsl
      - viewid/geometry-two-streams.hlsl
    compiler: '*'
    validator: '<1.7.2308'
    cause: part/PSV0/dependencies.masks
    reason: >-
      The dependency tables of a geometry shader with several streams were corrected in 1.7.2308,
      and the compiler writes the corrected tables for every validator version.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/5204

  - test: raytracing/identical-root-signatures.hlsl
    compiler: '*'
    validator: '<1.7.2212.1'
    cause: part/RDAT/smaller-raw-bytes
    reason: The compiler stores identical root signatures of subobjects once; these releases expect a copy for each.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/4662

  - test: libraries/same-array-element-from-two-entries.hlsl
    compiler: '*'
    validator: '<1.6.2112'
    cause: part/RDAT/functions.resources
    reason: >-
      When several functions use one element of a resource array, the compiler lists the resource for each of them;
      these releases find only one of the functions.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/3983

  - test: root-signatures/heap-flag-before-6-6.hlsl
    compiler: '*'
    validator: '<1.6.2112'
    cause: rule/unsupported-bit-flag-set-root-signature-flags
    reason: >-
      The root flags for heap indexing came with shader model 6.6. The compiler allows them for every shader model and
      validator version, and a validator from before 6.6 does not know them.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/3293

  - test: mesh/derivative-in-called-function.hlsl
    compiler: '*'
    validator: '<1.8.2403'
    cause: flags/-derivatives-in-mesh-and-amplification-shaders
    reason: >-
      For validators before 1.8 the compiler sets the flag for derivatives in mesh and amplification shaders only
      when the entry itself takes one; these releases want it when any function does.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/6207

  - test: resources/heap-uav-no-alias.hlsl
    compiler: '*'
    validator: '<1.8.2403'
    cause: flags/+resources-may-not-alias
    reason: The compiler sets the no-alias flag for a UAV from the descriptor heap; these releases count only declared UAVs.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/6207

  - test: raytracing/subobject-in-pixel-shader.hlsl
    compiler: '*'
    validator: '<1.8.2403'
    cause: flags/+raytracing-tier-1-1
    reason: >-
      For validators before 1.8 the compiler sets the ray tracing 1.1 flag when the source has a subobject of that tier.
      A shader that is no library keeps no subobject, so these releases find no reason for the flag.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/6333

  - test: linking/residency-status.hlsl
    compiler: '*'
    validator: '<1.8.2403'
    cause: rule/checkaccessfullymapped-should-only-used-resource-status
    reason: >-
      These releases learn the type of a resource's result only from a function's body. The linker puts declarations
      before the entry, so they meet the residency check first and do not recognise its argument.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/5880

  - test: gates/bitfields-from-6-7.hlsl
    compiler: '*'
    validator: '<1.7.2308'
    cause: rule/metadata-error-encountered-non-critical-metadata
    reason: >-
      The compiler describes bitfields in the type annotations from shader model 6.7. Those tags came in 1.7.2308, and
      earlier releases with that shader model do not know them.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/5142

  - test: nodes/coalescing-node-derivative.hlsl
    compiler: '*'
    validator: '>=1.5'
    cause: rule/function-called-from-coalescing-launch-node-shader-uses-derivatives
    reason: Derivatives in coalescing nodes were allowed in 1.9.2602, with no new shader model; earlier releases forbid them.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/7942

  - test: libraries/shared-memory-of-two-entries.hlsl
    compiler: '*'
    exceptCompiler: &sums-shared-memory '1.9.2602*'
    validator: '>=1.5'
    cause: rule/total-thread-group-shared-memory-storage-exceeded
    reason: >-
      From 1.9.2607 the limit on group-shared memory holds for each entry of a library; earlier releases hold the sum
      over the whole library to it.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/8140

  - test: libraries/shared-memory-of-two-entries.hlsl
    compiler: *sums-shared-memory
    validator: '*'
    message: Total Thread Group Shared Memory storage is 40000
    reason: No break. These compilers have the feature that the test requires, but their own validator still takes the sum.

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
    exceptCompiler: &before-1-9-2607 ['<1.9.2607', '1.10.2605.*']
    validator: '>1.8.2502'
    cause: part/RDAT/missing-tables
    reason: >-
      Releases that report version 1.9 and precede 1.9.2607 expect experimental tables for a library's graphics, compute
      and mesh entries, which the compiler no longer writes for a released shader model.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/8534

  - test:
      - libraries/feedback-function.hlsl
      - sampling/feedback-variants.hlsl
      - sampling/sampler-feedback-write.hlsl
    compiler: '*'
    exceptCompiler: *before-1-9-2607
    validator: '>1.8.2502'
    cause: flags/+sampler-feedback
    reason: The compiler sets the sampler feedback flag for validator 1.9; releases before 1.9.2607 report 1.9 but predate the flag.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/8567

  - test: libraries/unused-matrix-function.hlsl
    compiler: '*'
    validator: '>=1.5'
    cause: rule/named-metadata-dx-targettypes-unknown
    reason: >-
      The compiler lists each matrix type of shader model 6.10 in the metadata dx.targetTypes, and only its linker removes
      the unused ones. The list outlives the function that was dropped, and releases before 1.9.2607 do not know it.
    link: https://github.com/microsoft/DirectXShaderCompiler/pull/8202
