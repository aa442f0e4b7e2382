// One array of nine UAVs counts as nine slots only from validator 1.6.
// REQUIRES: dxil-1-6
// RUN: %dxc -T cs_6_0 -validator-version 1.5 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// OLD-NOT: 64 UAV slots
// OLD: Mips UAV
// CHECK: 64 UAV slots
RWTexture2D<float> Mips[9];

[numthreads(8, 8, 1)]
void main(uint2 pixel : SV_DispatchThreadID, uint3 group : SV_GroupID) { Mips[group.z][pixel] = 1; }
