// A bool in a signature has no component type up to validator 1.4, and is a uint from 1.5.
// RUN: %dxc -T vs_6_0 -validator-version 1.4 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// OLD: HIDDEN 0 xy 0 NONE unknown
// CHECK: HIDDEN 0 xy 0 NONE uint
bool main(bool2 hidden : HIDDEN) : SHOWN { return !any(hidden); }
