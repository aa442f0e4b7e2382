// A container without its reflection part, which goes to a file of its own.
// RUN: %dxc -T ps_6_0 -Qstrip_reflect %s -Fre %t.reflection -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --implicit-check-not=STAT
// RUN: %dxv %t.dxil
// CHECK: PSV0
cbuffer Fade { float4 Towards; };

float4 main(float4 colour : COLOR) : SV_Target { return lerp(colour, Towards, Towards.a); }
