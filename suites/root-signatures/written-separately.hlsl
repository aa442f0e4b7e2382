// -Frs writes a container with only the root signature, which validators accept from 1.5.
// RUN: %dxc -T vs_6_0 %s -Frs %t.rs -Fo %t.dxil
// RUN: %listparts %t.rs | FileCheck %s --implicit-check-not=PSV0
// CHECK: RTS0
StructuredBuffer<float4> Corners : register(t0);

[RootSignature("SRV(t0, visibility = SHADER_VISIBILITY_VERTEX), RootFlags(DENY_PIXEL_SHADER_ROOT_ACCESS)")]
float4 main(uint corner : SV_VertexID) : SV_Position { return Corners[corner]; }
