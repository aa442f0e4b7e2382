// The validator rejects an operation in the wrong ray tracing stage of a library.
// RUN: not %dxc -T lib_6_3 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Opcode HitKind not valid in shader model lib_6_3(miss)
struct Report { uint kind; };

[shader("miss")]
void Nothing(inout Report report) { report.kind = HitKind(); }
