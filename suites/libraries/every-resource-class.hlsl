// The runtime data lists each class of resource, with flags for counters, coherence and ordering.
// RUN: %dxc -T lib_6_3 -auto-binding-space 7 %s | FileCheck %s
// CHECK: Frame cbuffer NA NA CB0 cb0,space7
// CHECK-DAG: r/w+cnt
// CHECK-DAG: Layers texture f32 2d T{{[0-9]}} t0,space1unbounded
cbuffer Frame { uint Layer; };
tbuffer Lookup { float4 Palette[16]; };
Texture2D Layers[] : register(t0, space1);
SamplerState Smooth;
RWStructuredBuffer<float4> Picked;
globallycoherent RWBuffer<uint> Latest;
RasterizerOrderedBuffer<uint> Order;

export void Pick(float2 uv) {
  Picked[Picked.IncrementCounter()] = Layers[Layer].SampleLevel(Smooth, uv, 0) * Palette[Order[Latest[0]]];
}
