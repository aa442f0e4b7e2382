// unorm and snorm elements keep their own component types.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: Typed UAV Load Additional Formats
// CHECK: unorm_f32 2darray
// CHECK: snorm_f32 1darray
RWTexture2DArray<unorm float4> Colours;
RWTexture1DArray<snorm float2> Slopes;

[numthreads(4, 4, 4)]
void main(uint3 at : SV_DispatchThreadID) { Slopes[at.xz] = Colours[at].rg * 2 - 1; }
