// Each function has a different feature flag, and the module has them all.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: Double-precision floating point
// CHECK: Minimum-precision data types
// CHECK: Shader extensions for 11.1
// CHECK: 64-Bit integer
export double Precise(double a) { return a * a; }
export min16float Rough(min16float a) { return a + 1; }
export uint4 Match(uint reference, uint2 source) { return msad4(reference, source, 0); }
export uint64_t Widen(uint a) { return uint64_t(a) * a; }
