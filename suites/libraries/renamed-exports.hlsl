// The -exports option renames one function, exports it twice and drops another.
// RUN: %dxc -T lib_6_3 -exports "Twice,Double=Scale" %s | FileCheck %s --implicit-check-not=Dropped
// CHECK-DAG: define float @"\01?Twice@@
// CHECK-DAG: define float @"\01?Double@@
export float Scale(float value) { return value * 2; }
export float Dropped(float value) { return value * 3; }
