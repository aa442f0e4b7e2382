// From validator 1.8 a callee's flags and lowest shader model pass up through its callers.
// RUN: %dxc -T lib_6_4 %s | FileCheck %s
// CHECK: Double-precision floating point
// CHECK-DAG: call {{.*}}float @"\01?Leaf@@
// CHECK-DAG: call {{.*}}float @"\01?Middle@@
[noinline] export float Leaf(uint packed) { return double(dot4add_u8packed(packed, packed, 0u)) / 3.0L; }
[noinline] export float Middle(uint packed) { return Leaf(packed) + 1; }
export float Top(uint packed) { return Middle(~packed); }
