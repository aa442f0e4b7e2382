cmake_minimum_required(VERSION 3.17)
project(consumer NONE)

set(DXC_BACKCOMPAT_DXC dawn-1.9.0.5517)
set(DXC_BACKCOMPAT_VALIDATORS 1.8.2502)
set(DXC_BACKCOMPAT_SUITES shaders)
include(node_modules/dxc-backcompat/scripts/DxcBackcompat.cmake)
