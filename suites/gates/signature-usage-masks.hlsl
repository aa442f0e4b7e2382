// Which components of an input are read is recorded from validator 1.5.
// RUN: %dxc -T ps_6_0 -validator-version 1.4 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// OLD: !"PARTLY", {{.*}}, null}
// CHECK: PARTLY 0 xyzw 0 NONE float y w
float main(float4 partly : PARTLY) : SV_Target { return partly.y * partly.w; }
