// -Gis makes every operation precise.
// RUN: %dxc -T ps_6_0 -Gis %s | FileCheck %s --implicit-check-not=" fast "
// CHECK: fdiv float
float main(float2 ratio : RATIO) : SV_Target { return ratio.x / ratio.y + 0.0; }
