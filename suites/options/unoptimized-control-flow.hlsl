// Without optimisation, loops, switches and local arrays reach the validator as written.
// RUN: %dxc -T ps_6_0 -Od %s | FileCheck %s
// CHECK: alloca [3 x float]
// CHECK: switch i32
float main(float3 rgb : COLOR, nointerpolation int mode : MODE) : SV_Target {
  float channels[3] = { rgb };
  float total = 0;
  for (int i = 0; i < 3; ++i) {
    switch (mode) {
      case 0: total += channels[i]; break;
      case 1: total = max(total, channels[i]); break;
      default: return -1;
    }
  }
  return total;
}
