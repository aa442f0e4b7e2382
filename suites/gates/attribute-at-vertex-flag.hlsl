// GetAttributeAtVertex sets the same flag with no SV_Barycentrics in the signature.
// REQUIRES: dxil-1-6
// RUN: %dxc -T ps_6_1 -validator-version 1.5 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_1 %s | FileCheck %s
// OLD-NOT: Barycentrics
// OLD: @dx.op.attributeAtVertex.f32(i32 137,
// CHECK: Barycentrics
float3 main(nointerpolation float3 at : AT) : SV_Target {
  float3 first = GetAttributeAtVertex(at, 0);
  return cross(GetAttributeAtVertex(at, 1) - first, GetAttributeAtVertex(at, 2) - first);
}
