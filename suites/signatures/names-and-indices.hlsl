// Names that differ in case or are suffixes of others, and index runs that overlap in the shared table.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: TEXCOORD 7
// CHECK: texcoord 9
// CHECK: COORD 8
// CHECK: Z 4000000
float main(float a[2] : TEXCOORD7, float b : texcoord9, float c[2] : COORD8, float d : Z4000000) : COORD7 {
  return a[1] + b + c[0] + d;
}
