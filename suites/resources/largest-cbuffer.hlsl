// A cbuffer of exactly 64 KB, in an array of cbuffers.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: Size: 65536
struct Page { float4 rows[4096]; };
ConstantBuffer<Page> Pages[3];

float4 main(uint2 at : AT) : ROW { return Pages[at.x].rows[at.y]; }
