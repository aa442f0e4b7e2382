// Type-based alias metadata is stripped up to validator 1.1, which does not know it.
// RUN: %dxc -T ps_6_0 -validator-version 1.1 %s | FileCheck %s --check-prefix=OLD --implicit-check-not=tbaa
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// OLD: load float, float*
// CHECK: load float, float* {{.*}} !tbaa
float main(float4 seed : SEED, nointerpolation uint pick : PICK) : SV_Target {
  float powers[4];
  for (int i = 0; i < 4; ++i)
    powers[i] = pow(seed.x, seed[i]);
  return powers[pick];
}
