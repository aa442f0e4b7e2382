// An embedded debug module, with the hash taken over the source.
// RUN: %dxc -T vs_6_0 -Zi -Zss -Qembed_debug %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// RUN: %dxv %t.dxil
// CHECK: ILDB
float4 main(float3 direction : POSITION) : SV_Position { return direction.xyzz; }
