// A library records its compiler's version from validator 1.8; older validators reject unknown parts.
// RUN: %dxc -T lib_6_3 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s %if dxil-1-8 %{ --check-prefix=NEW %} %else %{ --implicit-check-not=VERS %}
// CHECK: RDAT
// NEW: VERS
export uint Scramble(uint bits) { return reversebits(bits) * 2654435761u; }
