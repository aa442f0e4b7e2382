// Native 16-bit types raise one function's lowest shader model to 6.2.
// RUN: %dxc -T lib_6_3 -enable-16bit-types %s | FileCheck %s
// CHECK: Use native low precision
// CHECK: fmul fast half
export half Square(half value) { return value * value; }
export float Cube(float value) { return value * value * value; }
