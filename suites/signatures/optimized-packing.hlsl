// Optimised packing fits the same elements into two rows, out of their declared order.
// RUN: %dxc -T ps_6_0 -pack-optimized %s | FileCheck %s
// CHECK-DAG: NORMAL 0 xyz 0
// CHECK-DAG: FOG 0 w 0
// CHECK-DAG: LIGHTMAP 0 zw 1
#include "Inputs/varyings.hlsli"

float3 main(Varyings v) : SV_Target { return v.normal * v.fog + (v.uv - v.lightmap).xyx; }
