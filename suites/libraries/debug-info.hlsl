// A library with embedded debug information, whose runtime data must match the stripped module.
// RUN: %dxc -T lib_6_3 -Zi -Qembed_debug %s | FileCheck %s
// CHECK: !DISubprogram(name: "Attenuate"
cbuffer Medium : register(b0) { float Density; };
struct Beam { float3 power; };

[shader("miss")]
void Attenuate(inout Beam beam) { beam.power *= exp(-Density * RayTCurrent()); }
