// Native half overloads of the elementary functions.
// RUN: %dxc -T ps_6_2 -enable-16bit-types %s | FileCheck %s
// CHECK: Use native low precision
// CHECK-DAG: @dx.op.dot3.f16(i32 55,
// CHECK-DAG: @dx.op.unary.f16(i32 25,
// CHECK-DAG: @dx.op.cbufferLoadLegacy.f16(i32 59,
cbuffer Sun { half3 Towards; half Gloss; };

half main(half3 normal : NORMAL) : SV_Target { return pow(saturate(dot(normalize(normal), Towards)), Gloss); }
