// A function with a matrix of shader model 6.10 that nothing calls, as from a header, in a library for an older model.
// REQUIRES: compiler-1-10
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-NOT: Cells
// CHECK: define float @"\01?Twice@@
// CHECK-NOT: Cells
uint Cells() {
  __builtin_LinAlgMatrix [[__LinAlgMatrix_Attributes(4, 4, 4, 0, 1)]] tile;
  __builtin_LinAlg_FillMatrix(tile, 0);
  return __builtin_LinAlg_MatrixLength(tile);
}

export float Twice(float x) { return 2 * x; }
