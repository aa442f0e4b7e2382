// A 5.1 target is promoted to 6.0; an early validator once rejected this shader's pipeline state part.
// RUN: %dxc -T cs_5_1 %s | FileCheck %s
// CHECK: !{!"cs", i32 6, i32 0}
// CHECK: !{i32 8, i32 8, i32 2}
RWTexture3D<float> Fog;

[numthreads(8, 8, 2)]
void main(uint3 cell : SV_DispatchThreadID) { Fog[cell] = exp(-0.1 * cell.z); }
