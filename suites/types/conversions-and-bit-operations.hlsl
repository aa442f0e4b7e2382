// Legacy half conversions, bit searches and the masked sum of differences.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: Shader extensions for 11.1
// CHECK-DAG: @dx.op.legacyF32ToF16(i32 130,
// CHECK-DAG: @dx.op.legacyF16ToF32(i32 131,
// CHECK-DAG: FirstbitSHi(value)
// CHECK-DAG: Bfi(width,offset,value,replacedValue)
uint4 main(nointerpolation uint3 bits : BITS) : SV_Target {
  return msad4(f32tof16(f16tof32(bits.x) * 2), bits.yz, firstbithigh(int(bits.x)));
}
