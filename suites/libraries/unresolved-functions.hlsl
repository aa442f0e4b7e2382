// Calls to functions defined elsewhere are listed as dependencies, in an order that both sides must share.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: declare float @"\01?Zenith@@YAMM@Z"(float)
// CHECK-DAG: declare float @"\01?Azimuth@@YAMM@Z"(float)
// CHECK-DAG: declare float @"\01?Mist@@YAMM@Z"(float)
float Zenith(float t);
float Azimuth(float t);
float Mist(float t);

export float Dawn(float t) { return Zenith(t) + Azimuth(t) * Mist(t); }
export float Dusk(float t) { return Mist(t) - Zenith(-t); }
