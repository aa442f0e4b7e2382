// A root flag of shader model 6.6 in a 6.0 shader, as when old and new shaders share a root signature.
// RUN: %dxc -T cs_6_0 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0 (24 bytes)
[RootSignature("RootFlags(CBV_SRV_UAV_HEAP_DIRECTLY_INDEXED)")]
[numthreads(1, 1, 1)]
void main() {}
