// The table of which outputs depend on which inputs is written from validator 1.1.
// RUN: %dxc -T vs_6_0 -validator-version 1.0 %s | FileCheck %s --check-prefix=OLD --implicit-check-not=dx.viewIdState
// RUN: %dxc -T vs_6_0 -validator-version 1.1 %s | FileCheck %s
// OLD: !dx.entryPoints
// CHECK: !dx.viewIdState
float2 main(float2 uv : UV) : FLIPPED { return uv.yx; }
