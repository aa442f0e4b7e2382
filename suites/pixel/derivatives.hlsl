// Coarse and fine derivatives in both directions; their per-function flag must stay out of the module's.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-NOT: requires additional functionality
// CHECK: DerivCoarseX(value)
// CHECK: DerivCoarseY(value)
// CHECK: DerivFineX(value)
// CHECK: DerivFineY(value)
float4 main(float height : HEIGHT) : SV_Target {
  return float4(ddx_coarse(height), ddy_coarse(height), ddx_fine(height), ddy_fine(height));
}
