// The validator rejects a counter that is both incremented and decremented.
// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: may increment or decrement their counters, but not both
RWStructuredBuffer<uint> Stack;

[numthreads(1, 1, 1)]
void main() { Stack[Stack.IncrementCounter()] = Stack[Stack.DecrementCounter()]; }
