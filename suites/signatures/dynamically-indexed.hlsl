// An input array indexed at run time is marked in the pipeline state part.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: CASCADE 0 linear xyz
// CHECK: @dx.op.loadInput.f32(i32 4, i32 0, i32 %
float3 main(float3 cascades[4] : CASCADE, nointerpolation uint pick : PICK) : SV_Target { return cascades[pick]; }
