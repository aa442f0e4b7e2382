// The no-alias flag belongs to every function up to validator 1.7, and from 1.8 to those that use a UAV.
// RUN: %dxc -T lib_6_7 %s | FileCheck %s
// CHECK-DAG: define void @"\01?Keep@@
// CHECK-DAG: define float @"\01?Halve@@
// CHECK: !{i32 0, i64 {{8589934592|8590000128}}}
RWBuffer<float> Kept : register(u0);

export void Keep(float value) { Kept[0] = value; }
export float Halve(float value) { return value / 2; }
