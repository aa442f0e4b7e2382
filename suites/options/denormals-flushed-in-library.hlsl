// In a library every function carries the denormal mode.
// RUN: %dxc -T lib_6_3 -denorm ftz %s | FileCheck %s
// CHECK: define float @"\01?Fade@@YAMM@Z"({{.*}}) #[[GROUP:[0-9]+]]
// CHECK: attributes #[[GROUP]] = {{.*}}"fp32-denorm-mode"="ftz"
export float Fade(float level) { return level * 0.001; }
