// One library, stamped for the first runtime data layout, the one with subobjects, and the pair's own.
// RUN: %dxc -T lib_6_3 -validator-version 1.3 %s -Fo %t.3.dxil
// RUN: %listparts %t.3.dxil | FileCheck %s
// RUN: %dxc -T lib_6_3 -validator-version 1.4 %s -Fo %t.4.dxil
// RUN: %listparts %t.4.dxil | FileCheck %s
// RUN: %dxc -T lib_6_3 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK-NOT: PSV0
// CHECK: RDAT
RWTexture2D<float2> Gradient : register(u0);

[shader("raygeneration")]
void Paint() { Gradient[DispatchRaysIndex().xy] = DispatchRaysIndex().xy / float2(DispatchRaysDimensions().xy); }
