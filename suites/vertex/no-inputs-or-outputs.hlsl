// Empty signatures and no resources: the smallest container there is.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: Input signature:
// CHECK: no parameters
// CHECK: Output signature:
// CHECK: no parameters
// CHECK: define void @main()
// CHECK-NEXT: ret void
void main() {}
