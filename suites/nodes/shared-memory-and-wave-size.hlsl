// A node's runtime data records its group shared bytes and its range of wave sizes.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: addrspace(3) global [96 x i32]
// CHECK: !{i32 8, i32 32, i32 0}
groupshared uint Ring[96];
RWBuffer<uint> Rotated : register(u0);

[shader("node")] [NodeLaunch("broadcasting")] [NodeDispatchGrid(1, 1, 1)] [NumThreads(96, 1, 1)] [WaveSize(8, 32)]
void Rotate(uint lane : SV_GroupIndex) {
  Ring[lane] = Rotated[lane];
  Barrier(GROUP_SHARED_MEMORY, GROUP_SCOPE | GROUP_SYNC);
  Rotated[lane] = Ring[(lane + 1) % 96];
}
