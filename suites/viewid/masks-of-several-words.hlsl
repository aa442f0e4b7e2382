// More than 32 output components, so that the view mask and each table row take several words.
// RUN: %dxc -T vs_6_1 %s | FileCheck %s
// CHECK: Outputs dependent on ViewId: { 76, 77, 78, 79 }
void main(float4 seed : SEED, uint eye : SV_ViewID, out float4 rows[20] : ROW) {
  [unroll] for (int i = 0; i < 19; ++i) rows[i] = seed[i % 4];
  rows[19] = eye;
}
