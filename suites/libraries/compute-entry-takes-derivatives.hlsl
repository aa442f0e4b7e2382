// A compute entry with derivatives, which validators before 1.8 leave out of the stage mask.
// RUN: %dxc -T lib_6_6 %s | FileCheck %s
// CHECK: DerivFineX(value)
RWTexture2D<float> Field : register(u0);

[shader("compute")] [numthreads(8, 8, 1)]
void Differentiate(uint2 cell : SV_DispatchThreadID) { Field[cell] = ddx_fine(Field[cell]); }
