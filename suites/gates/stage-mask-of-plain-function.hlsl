// A function that any stage may call must not name stages that the validator has never heard of.
// RUN: %dxc -T lib_6_3 -validator-version 1.4 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 -validator-version 1.5 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: define float @"\01?Ease@@YAMM@Z"(float
export float Ease(float t) { return t * t * (3 - 2 * t); }
