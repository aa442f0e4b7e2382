// AddUint64 returns a struct with a carry, one of the few aggregate results that validators allow.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: @dx.op.binaryWithCarryOrBorrow.i32(i32 44,
uint2 main(uint2 address : ADDRESS, uint2 offset : OFFSET) : SUM { return AddUint64(address, offset); }
