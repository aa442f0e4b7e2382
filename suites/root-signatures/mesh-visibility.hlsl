// The visibility and the deny flag that came with mesh shaders.
// RUN: %dxc -T ms_6_5 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0
cbuffer Budget : register(b0) { uint Count; };

[RootSignature("RootFlags(DENY_AMPLIFICATION_SHADER_ROOT_ACCESS), CBV(b0, visibility = SHADER_VISIBILITY_MESH)")]
[numthreads(1, 1, 1)] [outputtopology("line")]
void main() { SetMeshOutputCounts(Count, 0); }
