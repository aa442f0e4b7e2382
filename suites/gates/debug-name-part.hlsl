// The debug name part is written from validator 1.1.
// RUN: %dxc -T ps_6_0 -Zi -Qembed_debug -validator-version 1.0 %s -Fo %t.old.dxil
// RUN: %listparts %t.old.dxil | FileCheck %s --check-prefix=OLD --implicit-check-not=ILDN
// RUN: %dxc -T ps_6_0 -Zi -Qembed_debug %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// OLD: ILDB
// CHECK: ILDN
float main(float depth : DEPTH) : SV_Target { return 1 / depth; }
