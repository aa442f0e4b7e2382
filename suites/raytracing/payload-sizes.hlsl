// The runtime data records payload and attribute sizes, here of types with 16-bit and 64-bit padding.
// RUN: %dxc -T lib_6_3 -enable-16bit-types %s | FileCheck %s
// CHECK: i32 6, i32 24, i32 7, i32 6
struct Mixed { half a; uint64_t b; uint16_t c; };
struct Small { half3 uvw; };

[shader("closesthit")]
void Fill(inout Mixed mixed, Small small) {
  mixed.a = small.uvw.z;
  mixed.b += mixed.c;
}
