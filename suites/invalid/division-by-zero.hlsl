// The validator rejects an integer division by a constant zero.
// RUN: not %dxc -T ps_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: {{No unsigned integer division by zero|Assignment of undefined values|Instructions should not read uninitialized value}}
RWBuffer<uint> Shares;

void main(nointerpolation uint total : TOTAL) { uint people = 0; Shares[0] = total / people; }
