// Resources inside a global struct and passed through functions are flattened into plain bindings.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: Wall.filter sampler
// CHECK: Wall.image texture
struct Sampled { Texture2D image; SamplerState filter; float4 At(float2 uv) { return image.Sample(filter, uv); } };
Sampled Wall;

float4 Twice(Sampled source, float2 uv) { return source.At(uv) + source.At(uv * 2); }
float4 main(float2 uv : UV) : SV_Target { return Twice(Wall, uv); }
