// -Zs names a debug file without making a debug module.
// RUN: %dxc -T cs_6_0 -Zs %s -Fd %t.pdb -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --implicit-check-not=ILDB
// CHECK: ILDN
RWBuffer<uint> Squares;

[numthreads(8, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Squares[i] = i * i; }
