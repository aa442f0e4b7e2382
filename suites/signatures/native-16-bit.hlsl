// Elements of 16 and 32 bits may not share a row.
// RUN: %dxc -T ps_6_2 -enable-16bit-types %s | FileCheck %s
// CHECK-DAG: SMALL 0 xy 0 NONE fp16
// CHECK-DAG: LARGE 0 xy 1 NONE float
// CHECK-DAG: TINY 0 zw 0 NONE fp16
half2 main(half2 small : SMALL, float2 large : LARGE, half2 tiny : TINY, int16_t sign : SIGN) : SV_Target {
  return small * half2(large) + tiny * sign;
}
