// The validator rejects an operation from a later shader model.
// RUN: not %dxc -T ps_6_4 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Opcode WaveMatch not valid in shader model ps_6_4
uint4 main(nointerpolation uint key : KEY) : SV_Target { return WaveMatch(key); }
