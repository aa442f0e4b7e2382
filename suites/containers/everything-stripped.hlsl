// What a game ships: no debug module, no reflection and no root signature.
// RUN: %dxc -T vs_6_0 -Zi -Qstrip_debug -Qstrip_reflect -Qstrip_rootsignature %s -Fd %t.pdb -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --implicit-check-not=ILDB --implicit-check-not=STAT --implicit-check-not=RTS0
// RUN: %dxv %t.dxil
// CHECK: DXIL
cbuffer Screen : register(b0) { float2 Scale; };

[RootSignature("RootFlags(ALLOW_INPUT_ASSEMBLER_INPUT_LAYOUT), CBV(b0)")]
float4 main(float2 at : POSITION) : SV_Position { return float4(at * Scale, 0, 1); }
