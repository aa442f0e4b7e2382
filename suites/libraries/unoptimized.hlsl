// An unoptimised library keeps its vector locals and marks every function as unoptimised.
// RUN: %dxc -T lib_6_3 -Od %s | FileCheck %s
// CHECK: define <2 x float> @"\01?Fold@@
// CHECK: dx.nothing
Buffer<float2> Creases : register(t0);

export float2 Fold(float2 at, uint count) {
  for (uint i = 0; i < count; ++i) at = abs(at - Creases[i]);
  return at;
}
