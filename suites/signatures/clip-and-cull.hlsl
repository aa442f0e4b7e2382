// Clip and cull distances fill the two rows that they may share.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK-DAG: SV_ClipDistance 0 xyz 1 CLIPDST
// CHECK-DAG: SV_CullDistance 0 w 1 CULLDST
// CHECK-DAG: SV_CullDistance 1 zw 2 CULLDST
struct Bounded {
  float4 at : SV_Position;
  float3 walls : SV_ClipDistance0;
  float floor : SV_CullDistance0;
  float2 doors : SV_ClipDistance1;
  float2 range : SV_CullDistance1;
};

Bounded main(float4 at : POSITION) {
  Bounded bounded = { at, at.xyz + 1, at.y, 1 - at.xz, at.zw };
  return bounded;
}
