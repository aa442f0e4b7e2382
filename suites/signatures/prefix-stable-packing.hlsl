// The default packing places elements in the order of declaration.
// RUN: %dxc -T vs_6_0 -pack-prefix-stable %s | FileCheck %s
// CHECK: Output signature:
// CHECK: FOG 0 x 0
// CHECK: NORMAL 0 xyz 2
#include "Inputs/varyings.hlsli"

Varyings main(float4 at : POSITION) {
  Varyings result = { at.w, at.xy, at.zw, at.xyz };
  return result;
}
