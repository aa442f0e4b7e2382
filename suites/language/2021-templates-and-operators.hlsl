// Template instances and overloaded operators give type names that old validators never saw.
// RUN: %dxc -T cs_6_0 -HV 2021 %s | FileCheck %s
// CHECK: Pair<float, 2>
// CHECK: fadd fast float
template <typename T, int N> struct Pair {
  vector<T, N> low, high;
  Pair operator+(Pair other) { Pair sum = { low + other.low, high + other.high }; return sum; }
};
RWStructuredBuffer<Pair<float, 2> > Ranges;

[numthreads(8, 1, 1)]
void main(uint i : SV_DispatchThreadID) {
  Pair<float, 2> mine = Ranges[i];
  Ranges[i] = mine + Ranges[0];
}
