// A disassembly, assembled again, is as acceptable as the container that it came from.
// RUN: %dxc -T ps_6_0 -Qstrip_reflect %s -Fc %t.ll
// RUN: %dxv %t.ll | FileCheck %s
// CHECK: Validation succeeded.
Texture2D<float> Mask;

float main(float4 at : SV_Position) : SV_Target { return 1 - Mask[at.xy]; }
