// The linker writes an entry's root signature as a part, and on its own with -Frs.
// RUN: %dxc -T lib_6_7 %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T cs_6_7 -E Zero -validator-version %validator_version -Fo %t.dxil -Frs %t.rs
// RUN: %dxv %t.dxil
// RUN: %listparts %t.rs | FileCheck %s
// CHECK: RTS0
RWStructuredBuffer<uint> Arguments : register(u1);

[shader("compute")] [RootSignature("UAV(u1)")] [numthreads(3, 1, 1)]
void Zero(uint i : SV_GroupIndex) { Arguments[i] = 0; }
