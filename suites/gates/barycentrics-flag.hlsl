// SV_Barycentrics sets its flag only from validator 1.6.
// REQUIRES: dxil-1-6
// RUN: %dxc -T ps_6_1 -validator-version 1.5 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_1 %s | FileCheck %s
// OLD-NOT: requires additional functionality
// OLD: SV_Barycentrics
// CHECK: requires additional functionality
// CHECK-NEXT: Barycentrics
float main(float3 w : SV_Barycentrics, noperspective float3 flat : SV_Barycentrics1) : SV_Target {
  return step(0.02, min(w.x, min(w.y, flat.z)));
}
