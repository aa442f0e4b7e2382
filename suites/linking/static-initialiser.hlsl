// A static's initialiser becomes part of the linked entry.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T vs_6_3 -E Sway -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s --implicit-check-not=global_ctors
// CHECK: Cos(value)
cbuffer Wind : register(b0) { float Time; };
static float Lean = cos(Time);

[shader("vertex")]
float4 Sway(float4 at : POSITION) : SV_Position { return at + Lean * at.y; }
