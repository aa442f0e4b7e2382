// The pipeline state part grows at validator versions 1.1, 1.6 and 1.8.
// REQUIRES: dxil-1-6
// RUN: %dxc -T cs_6_0 -validator-version 1.0 %s -Fo %t.0.dxil
// RUN: %listparts %t.0.dxil | FileCheck %s --check-prefix=V0
// RUN: %dxc -T cs_6_0 -validator-version 1.5 %s -Fo %t.1.dxil
// RUN: %listparts %t.1.dxil | FileCheck %s --check-prefix=V1
// RUN: %dxc -T cs_6_0 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --check-prefix=%if dxil-1-8 %{V3%} %else %{V2%}
// V0: PSV0 (52 bytes)
// V1: PSV0 (76 bytes)
// V2: PSV0 (96 bytes)
// V3: PSV0 ({{1[0-9][0-9]}} bytes)
RWTexture2D<float> Cleared;

[numthreads(16, 4, 1)]
void main(uint2 pixel : SV_DispatchThreadID) { Cleared[pixel] = 0; }
