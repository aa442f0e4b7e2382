// The same change of type applies where a geometry shader writes SV_IsFrontFace.
// Later validators reject the bool whatever the stamp, so that half is not validated.
// RUN: %dxc -T gs_6_0 -Vd -validator-version 1.1 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// OLD: !"SV_IsFrontFace", i8 1,
// CHECK: !"SV_IsFrontFace", i8 5,
struct Sided { float4 at : SV_Position; bool front : SV_IsFrontFace; };

[maxvertexcount(1)]
void main(line float4 ends[2] : ENDS, inout PointStream<Sided> points) {
  Sided middle = { (ends[0] + ends[1]) / 2, ends[0].x < ends[1].x };
  points.Append(middle);
}
