// A conservative depth output, which the pipeline state part records beside the signature.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: SV_DepthGreaterEqual 0 N/A oDepthGE DEPTHGE float YES
// CHECK: DepthOutput=1
float main(noperspective centroid float4 at : SV_Position, float bulge : BULGE) : SV_DepthGreaterEqual {
  return at.z + abs(bulge);
}
