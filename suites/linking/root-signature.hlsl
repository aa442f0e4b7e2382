// The linker writes an entry's root signature as a part, which the validator checks against its bindings.
// RUN: %dxc -T lib_6_x %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T cs_6_7 -E Zero -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0
RWStructuredBuffer<uint> Arguments : register(u1);

[shader("compute")] [RootSignature("UAV(u1)")] [numthreads(3, 1, 1)]
void Zero(uint i : SV_GroupIndex) { Arguments[i] = 0; }
