// A texture, a cbuffer and a sampler, all from the heaps.
// RUN: %dxc -T ps_6_6 %s | FileCheck %s
// CHECK: Resource descriptor heap indexing
// CHECK: Sampler descriptor heap indexing
struct Material { uint albedo, filter; };

float4 main(float2 uv : UV, nointerpolation uint id : ID) : SV_Target {
  ConstantBuffer<Material> material = ResourceDescriptorHeap[NonUniformResourceIndex(id)];
  Texture2D albedo = ResourceDescriptorHeap[NonUniformResourceIndex(material.albedo)];
  SamplerState filter = SamplerDescriptorHeap[material.filter];
  return albedo.Sample(filter, uv);
}
