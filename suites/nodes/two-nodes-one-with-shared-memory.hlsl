// Only one of two nodes touches group shared memory; the other, a thread node, has no group.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK-DAG: define void @Gather()
// CHECK-DAG: define void @Single()
// CHECK-DAG: atomicrmw or i32 addrspace(3)*
groupshared uint Mask;
RWBuffer<uint> Masks : register(u0);

[shader("node")] [NodeLaunch("coalescing")] [NumThreads(32, 1, 1)]
void Gather(uint lane : SV_GroupIndex) { InterlockedOr(Mask, 1u << lane, Masks[lane]); }

[shader("node")] [NodeLaunch("thread")]
void Single() { Masks[32] = 0; }
