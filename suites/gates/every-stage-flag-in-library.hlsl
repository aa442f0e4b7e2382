// A UAV in a library sets the every-stage flag only up to validator 1.7.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s --check-prefix=CHECK --check-prefix=%if dxil-1-8 %{NEW%} %else %{OLD%}
// OLD: UAVs at every shader stage
// NEW-NOT: UAVs at every shader stage
// CHECK: Trace UAV
RWByteAddressBuffer Trace : register(u0);

export void Note(uint at, uint code) { Trace.Store(at, code); }
