// Validators up to 1.4 want an annotation for the function that initialises a library's statics.
// RUN: %dxc -T lib_6_3 -validator-version 1.4 %s | FileCheck %s --check-prefix=CHECK --check-prefix=OLD
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @llvm.global_ctors = {{.*}} void ()* @[[INITIALISER:[^,]+]],
// OLD: !{i32 1, {{.*}}void ()* @[[INITIALISER]], !
cbuffer Clock : register(b0) { float Seconds; };
static float Phase = sin(Seconds);

export float Advance(float step) { return Phase += step; }
