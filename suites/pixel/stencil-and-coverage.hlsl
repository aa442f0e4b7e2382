// Outputs that have no register: the stencil reference and the coverage mask.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: PS Output Stencil Ref
// CHECK: @dx.op.coverage.i32(i32 91)
void main(uint covered : SV_Coverage, float alpha : ALPHA, out uint kept : SV_Coverage, out uint stencil : SV_StencilRef) {
  kept = covered & ((1u << uint(alpha * 4)) - 1);
  stencil = countbits(kept);
}
