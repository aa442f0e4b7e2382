// The first version of the format, with the signature taken from a macro.
// RUN: %dxc -T cs_6_0 -force-rootsig-ver rootsig_1_0 -rootsig-define LAYOUT %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0 (44 bytes)
#define LAYOUT "UAV(u0)"
RWByteAddressBuffer Marker : register(u0);

[numthreads(1, 1, 1)]
void main() { Marker.Store(0, 0xfeed); }
