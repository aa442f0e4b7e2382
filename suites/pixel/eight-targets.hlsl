// All eight render targets, with mixed component types and widths.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: SV_Target 1 xy 1 TARGET uint xy
// CHECK: SV_Target 2 x 2 TARGET int x
// CHECK: SV_Target 7 xyz 7 TARGET float xyz
struct Surfaces { float4 albedo : SV_Target0; uint2 ids : SV_Target1; int height : SV_Target2; float3 bands[5] : SV_Target3; };

Surfaces main(float4 tint : COLOR, nointerpolation uint id : ID) {
  Surfaces result;
  result.albedo = tint;
  result.ids = uint2(id, id >> 8);
  result.height = tint.a * 100;
  [unroll] for (int band = 0; band < 5; ++band)
    result.bands[band] = tint.rgb * band;
  return result;
}
