// A break after a wave operation is guarded by a global that the optimiser cannot see through.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: @dx.break.cond
Buffer<float> Materials;

float main(nointerpolation uint id : ID) : SV_Target {
  float shade = 0;
  for (;;) {
    uint first = WaveReadLaneFirst(id);
    if (first == id) {
      shade = WaveActiveSum(Materials[first]);
      break;
    }
  }
  return shade;
}
