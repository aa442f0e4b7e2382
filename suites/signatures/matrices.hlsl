// Matrices take a row for each row or for each column, by their orientation.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: ROWS 1 xyz 1
// CHECK: COLUMNS 2 xy 4
float2x2 main(row_major float2x3 rows : ROWS, column_major float2x3 columns : COLUMNS) : PRODUCT {
  return mul(rows, transpose(columns));
}
