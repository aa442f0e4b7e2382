// The validator rejects a position with a component that is never written.
// RUN: not %dxc -T vs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Not all elements of SV_Position were written
void main(float3 given : POSITION, out float4 at : SV_Position) { at.xyz = given; }
