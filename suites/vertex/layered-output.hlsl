// Choosing the layer and the viewport before the geometry stage sets a feature flag.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: SV_RenderTargetArrayIndex or SV_ViewportArrayIndex from any shader feeding rasterizer
// CHECK: RTINDEX uint
// CHECK: VPINDEX uint
struct Routed { float4 at : SV_Position; uint face : SV_RenderTargetArrayIndex; uint tile : SV_ViewportArrayIndex; };

Routed main(float4 at : POSITION, uint copy : SV_InstanceID) {
  Routed routed = { at, copy % 6, copy / 6 };
  return routed;
}
