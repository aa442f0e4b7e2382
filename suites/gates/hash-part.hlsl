// The shader hash part is written from validator 1.5.
// RUN: %dxc -T vs_6_0 -validator-version 1.4 %s -Fo %t.old.dxil
// RUN: %listparts %t.old.dxil | FileCheck %s --check-prefix=OLD --implicit-check-not=HASH
// RUN: %dxc -T vs_6_0 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// OLD: DXIL
// CHECK: HASH (20 bytes)
float4 main(float4 at : POSITION) : SV_Position { return at / at.w; }
