// Exported functions keep vectors, matrices, arrays and structs in their interfaces.
// RUN: %dxc -T lib_6_3 -default-linkage external %s | FileCheck %s
// CHECK-DAG: define <3 x float> @"\01?Turn@@{{.*}}(%class.matrix.float.3.3
// CHECK-DAG: define void @"\01?Widen@@{{.*}}(%struct.Box*
struct Box { float2 low, high; };

float3 Turn(float3x3 by, float3 v) { return mul(by, v); }
void Widen(inout Box box, float margins[2], out bool empty) {
  box.low -= margins[0];
  box.high += margins[1];
  empty = any(box.low > box.high);
}
