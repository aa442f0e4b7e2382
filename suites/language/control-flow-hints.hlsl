// Branch and loop attributes become metadata, of which validators accept only certain forms.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK-DAG: !"dx.controlflow.hints", i32 1}
// CHECK-DAG: !"llvm.loop.unroll.disable"
Buffer<float> Steps;

float main(float t : T) : SV_Target {
  [loop] for (uint i = 0; i < 4; ++i) {
    [branch] if (t > 1) t -= Steps[i];
    [flatten] if (t < 0) t = -t;
  }
  return t;
}
