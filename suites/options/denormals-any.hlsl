// The default mode, when asked for by name, leaves no trace that an old validator could reject.
// RUN: %dxc -T cs_6_2 -denorm any %s | FileCheck %s --implicit-check-not='"ftz"' --implicit-check-not='"preserve"'
// CHECK: Sqrt(value)
RWBuffer<float> Energy;

[numthreads(4, 1, 1)]
void main(uint i : SV_GroupIndex) { Energy[i] = sqrt(Energy[i]); }
