// Validator 1.0 wants the extra-formats flag for any UAV load; later ones only for several components.
// RUN: %dxc -T cs_6_0 -validator-version 1.0 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// OLD: Typed UAV Load Additional Formats
// CHECK-NOT: Typed UAV Load Additional Formats
// CHECK: @dx.op.textureLoad.f32(i32 66,
RWTexture1D<float> Decay;

[numthreads(32, 1, 1)]
void main(uint cell : SV_DispatchThreadID) { Decay[cell] *= 0.9; }
