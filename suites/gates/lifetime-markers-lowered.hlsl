// Below shader model 6.6, lifetime markers become stores: of zero up to validator 1.5, of undef from 1.6.
// REQUIRES: dxil-1-6
// RUN: %dxc -T ps_6_0 -enable-lifetime-markers -validator-version 1.5 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_0 -enable-lifetime-markers %s | FileCheck %s --implicit-check-not=llvm.lifetime
// OLD: store [6 x float] zeroinitializer
// CHECK: store [6 x float] undef
float main(float seed : SEED, nointerpolation uint rounds : ROUNDS) : SV_Target {
  for (uint round = 0; round < rounds; ++round) {
    float taps[6];
    for (uint i = 0; i < 6; ++i) taps[i] = seed * i;
    seed += taps[round % 6];
  }
  return seed;
}
