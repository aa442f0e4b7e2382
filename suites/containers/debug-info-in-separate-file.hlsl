// With -Fd the debug module leaves the container and only its name stays.
// RUN: %dxc -T ps_6_0 -Zi %s -Fd %t.pdb -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --implicit-check-not=ILDB
// RUN: %dxv %t.dxil
// CHECK: ILDN
float3 main(float3 linearLight : LIGHT) : SV_Target { return pow(linearLight, 1 / 2.2); }
