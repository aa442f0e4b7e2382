// A container compiled with -Vd is still rejected when it is handed to the validator afterwards.
// RUN: %dxc -T ps_6_0 -Vd -validator-version %validator_version %s -Fo %t.dxil
// RUN: not %dxv %t.dxil 2>&1 | FileCheck %s
// CHECK: sync in a non-
RWBuffer<uint> Turns;

void main() { Turns[0] = 1; GroupMemoryBarrierWithGroupSync(); }
