// From validator 1.7 signature parts are padded to four bytes and share repeated names.
// RUN: %dxc -T vs_6_0 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --check-prefix=%if dxil-1-7 %{NEW%} %else %{OLD%}
// OLD: ISG1 (114 bytes)
// NEW: ISG1 (112 bytes)
float main(float a : ODD0, float b : ODD1, float c : Z) : SUM { return a + b + c; }
