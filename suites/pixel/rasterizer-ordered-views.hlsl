// Ordered views of each kind, with a typed load of several components.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: Typed UAV Load Additional Formats
// CHECK: Raster Ordered UAVs
RasterizerOrderedTexture2D<float4> Blend;
RasterizerOrderedByteAddressBuffer Log;
RasterizerOrderedStructuredBuffer<float> Nearest;

void main(float4 at : SV_Position, float4 tint : COLOR) {
  uint2 pixel = at.xy;
  Blend[pixel] = lerp(Blend[pixel], tint, tint.a);
  Nearest[pixel.x] = min(Nearest[pixel.x], at.z);
  Log.Store(0, Log.Load(0) + 1);
}
