// The validator rejects a root signature that does not cover a resource.
// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Root Signature in DXIL container is not compatible with shader
RWByteAddressBuffer Lost : register(u1);

[RootSignature("UAV(u0)")]
[numthreads(1, 1, 1)]
void main() { Lost.Store(0, 1); }
