// Linking one entry must drop the flags that only the library's other entry needs.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T cs_6_3 -E Light -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s --implicit-check-not="Wave level"
// CHECK: define void @Light()
RWBuffer<uint> Counts : register(u0);

[shader("compute")] [numthreads(32, 1, 1)] void Heavy(uint i : SV_GroupIndex) { Counts[i] = WavePrefixSum(Counts[i]); }
[shader("compute")] [numthreads(32, 1, 1)] void Light(uint i : SV_GroupIndex) { Counts[i] = i; }
