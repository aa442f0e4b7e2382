// The other subobject of tier 1.1, a pipeline configuration with flags.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK: RaytracingPipelineConfig1 Pipeline = { MaxTraceRecursionDepth = 2, Flags = RAYTRACING_PIPELINE_FLAG_SKIP_TRIANGLES };
RaytracingPipelineConfig1 Pipeline = { 2, RAYTRACING_PIPELINE_FLAG_SKIP_TRIANGLES };
struct Tally { uint calls; };

[shader("callable")]
void Count(inout Tally tally) { ++tally.calls; }
