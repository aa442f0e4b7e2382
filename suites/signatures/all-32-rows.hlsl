// Input and output signatures that are completely full.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: IN 31 xyzw 31
// CHECK: OUT 31 xyzw 31
void main(float4 given[32] : IN, out float4 reversed[32] : OUT) {
  [unroll] for (int i = 0; i < 32; ++i) reversed[i] = given[31 - i];
}
