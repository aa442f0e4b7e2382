// The variable behind an emulated IsHelperLane has internal linkage up to validator 1.6.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s --check-prefix=%if dxil-1-7 %{NEW%} %else %{OLD%}
// OLD: @dx.ishelper = internal
// NEW: @dx.ishelper = {{(external )?}}global
export float UnlessHelper(float value) { return IsHelperLane() ? 0 : value; }
