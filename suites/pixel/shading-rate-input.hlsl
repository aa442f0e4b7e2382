// The shading rate as an input, packed with other generated values.
// RUN: %dxc -T ps_6_4 %s | FileCheck %s
// CHECK: Shading Rate
// CHECK: SHDINGRATE uint
uint main(uint rate : SV_ShadingRate, uint primitive : SV_PrimitiveID, uint layer : SV_RenderTargetArrayIndex) : SV_Target {
  return rate << 28 | layer << 24 | primitive;
}
