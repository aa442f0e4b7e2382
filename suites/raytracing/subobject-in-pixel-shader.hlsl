// A ray tracing 1.1 subobject that a pixel shader only declares, as when both include one header.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: call void @dx.op.storeOutput.f32(i32 5,
RaytracingPipelineConfig1 Config = { 1, RAYTRACING_PIPELINE_FLAG_SKIP_TRIANGLES };

float4 main() : SV_Target { return 1; }
