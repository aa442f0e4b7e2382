// Subobjects raise a 6.3 library's validator version from 1.3 to 1.4, which has their table.
// RUN: %dxc -T lib_6_3 -validator-version 1.4 %s | FileCheck %s
// CHECK: RaytracingShaderConfig Sizes = { MaxPayloadSizeInBytes = 4, MaxAttributeSizeInBytes = 8 };
// CHECK: !dx.valver = !{![[VERSION:[0-9]+]]}
// CHECK: {{^}}![[VERSION]] = !{i32 1, i32 4}
RaytracingShaderConfig Sizes = { 4, 8 };
struct Shade { float light; };

[shader("miss")]
void Unblocked(inout Shade shade) { shade.light = 1; }
