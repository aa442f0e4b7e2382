// An amplification shader builds its payload in group shared memory with wave operations.
// RUN: %dxc -T as_6_5 %s | FileCheck %s
// CHECK: Wave level operations
// CHECK: @dx.op.dispatchMesh.{{.*}}(i32 173, {{.*}} addrspace(3)*
struct Survivors { uint meshlets[32]; };
groupshared Survivors Kept;
Buffer<float4> Spheres;

[numthreads(32, 1, 1)]
void main(uint meshlet : SV_DispatchThreadID) {
  bool visible = Spheres[meshlet].z > -Spheres[meshlet].w;
  if (visible) Kept.meshlets[WavePrefixCountBits(visible)] = meshlet;
  DispatchMesh(WaveActiveCountBits(visible), 1, 1, Kept);
}
