// Templated loads and stores of 16-bit vectors and of structs.
// RUN: %dxc -T cs_6_2 -enable-16bit-types %s | FileCheck %s
// CHECK-DAG: @dx.op.rawBufferLoad.f16(i32 139,
// CHECK-DAG: @dx.op.rawBufferLoad.i16(i32 139,
// CHECK-DAG: @dx.op.rawBufferStore.f32(i32 140,
struct Compact { half3 at; uint16_t bone; };
struct Expanded { float3 at; uint bone; };
ByteAddressBuffer Source;
RWByteAddressBuffer Target;

[numthreads(32, 1, 1)]
void main(uint i : SV_DispatchThreadID) {
  Compact compact = Source.Load<Compact>(i * sizeof(Compact));
  Expanded expanded = { compact.at, compact.bone };
  Target.Store<Expanded>(i * sizeof(Expanded), expanded);
}
