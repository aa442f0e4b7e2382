// Size queries on buffers and textures, which use a resource without reading it.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK-NOT: Typed UAV Load
// CHECK: @dx.op.getDimensions(i32 72,
TextureCubeArray Probes;
RWTexture3D<float4> Volume;
RWStructuredBuffer<uint4> Sizes;

[numthreads(1, 1, 1)]
void main() {
  uint4 probe, other;
  Probes.GetDimensions(2, probe.x, probe.y, probe.z, probe.w);
  Volume.GetDimensions(other.x, other.y, other.z);
  Sizes.GetDimensions(other.w, probe.x);
  Sizes[0] = probe + other;
}
