# Adds the target check-validator-backwards-compatability, as the proposal spells it, and its twin
# check-validator-backwards-compatibility. Neither is part of `all`. docs/ci.md lists the DXC_BACKCOMPAT_* variables.
#
#   include(<dxc-backcompat>/scripts/DxcBackcompat.cmake)
#
# The targets run this same file as a script.

cmake_policy(VERSION 3.17...3.25)

# MSBuild fails a step that prints "error:" or "error X123:", whatever its exit status. In brackets, the word is text.
function(_dxc_backcompat_hide_errors variable)
  set(text "${${variable}}")
  set(pattern "([Ee][Rr][Rr][Oo][Rr])(( [ \t]*[^: \n]*)?[ \t]*:)")
  while(text MATCHES "${pattern}")
    string(REGEX REPLACE "${pattern}" "[\\1]\\2" text "${text}")
  endwhile()
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# Node is looked for when the target is built, so that a project configures without it.
function(_dxc_backcompat_run)
  include("${DXC_BACKCOMPAT_SETTINGS}")
  if(NOT node)
    unset(node)
    find_program(node NAMES node nodejs)
  endif()
  execute_process(COMMAND "${node}" --version RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    if(node)
      set(cause "${node} does not run")
    else()
      set(cause "none is on PATH")
    endif()
    message(FATAL_ERROR "This target needs Node.js (20.19, or 22.12 or later), and ${cause}.\n"
                        "Install it, or set DXC_BACKCOMPAT_NODE to its executable.")
  endif()

  # A checkout installs and builds itself; an installed package has no launcher and needs none.
  set(program "${CMAKE_CURRENT_LIST_DIR}/launch.js" backcompat)
  if(NOT EXISTS "${CMAKE_CURRENT_LIST_DIR}/launch.js")
    set(program "${CMAKE_CURRENT_LIST_DIR}/../dist/bundle/main.js")
  endif()
  if(generator MATCHES "^Visual Studio")
    execute_process(COMMAND "${node}" ${program} run ${arguments}
      RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output ENCODING UTF8)
    if(status EQUAL 0)
      _dxc_backcompat_hide_errors(output)
    endif()
    message("${output}")
  else()
    execute_process(COMMAND "${node}" ${program} run ${arguments} RESULT_VARIABLE status)
  endif()
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "dxc-backcompat did not pass (exit status ${status}).")
  endif()
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  _dxc_backcompat_run()
  return()
endif()

if(TARGET check-validator-backwards-compatability)
  return()
endif()

# set(CACHE) alone can drop a plain variable that the project has set.
macro(_dxc_backcompat_setting name type help)
  if(NOT DEFINED DXC_BACKCOMPAT_${name})
    set(DXC_BACKCOMPAT_${name} "" CACHE ${type} "${help}")
  endif()
endmacro()

_dxc_backcompat_setting(DXC STRING "Compilers to test (default: the target dxc, else dxcompiler)")
_dxc_backcompat_setting(VALIDATORS STRING "Validators (default: internal, current and the default releases)")
_dxc_backcompat_setting(SUITES STRING "Suites (default: the shipped one, and in DXC's tree its own tests too)")
_dxc_backcompat_setting(ARGS STRING "More arguments for dxc-backcompat run")
_dxc_backcompat_setting(OUT STRING "Folder for the results (default: backcompat-results in the build folder)")
_dxc_backcompat_setting(NODE FILEPATH "Node.js (default: from PATH)")

function(_dxc_backcompat_compilers result)
  set(flags ${DXC_BACKCOMPAT_DXC})
  list(TRANSFORM flags PREPEND "--dxc=")
  if(NOT flags)
    # Generator expressions are read last, so the project may define these targets later.
    set(flags "$<$<TARGET_EXISTS:dxc>:--dxc=$<TARGET_FILE:dxc>>"
      "$<$<AND:$<NOT:$<TARGET_EXISTS:dxc>>,$<TARGET_EXISTS:dxcompiler>>:--dxc=$<TARGET_FILE:dxcompiler>>")
  endif()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

function(_dxc_backcompat_suites result)
  set(suites ${DXC_BACKCOMPAT_SUITES})
  if(NOT suites AND (IS_DIRECTORY "${CMAKE_SOURCE_DIR}/tools/clang/test/CodeGenDXIL"
                     OR (LLVM_SOURCE_DIR AND IS_DIRECTORY "${LLVM_SOURCE_DIR}/tools/clang/test/CodeGenDXIL")))
    set(suites upstream "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../suites")
  endif()
  set(flags "")
  foreach(suite IN LISTS suites)
    if(NOT suite STREQUAL "upstream" AND NOT suite MATCHES "^\\$<")
      get_filename_component(suite "${suite}" ABSOLUTE)
    endif()
    list(APPEND flags "--suite=${suite}")
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

function(_dxc_backcompat_add_targets)
  _dxc_backcompat_compilers(compilers)
  _dxc_backcompat_suites(suites)
  set(out "${DXC_BACKCOMPAT_OUT}")
  get_property(isMultiConfig GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(NOT out AND isMultiConfig)
    set(out "backcompat-results/$<CONFIG>")
  elseif(NOT out)
    set(out "backcompat-results")
  endif()
  set(arguments ${DXC_BACKCOMPAT_VALIDATORS} ${compilers} ${suites} "--out=${out}" ${DXC_BACKCOMPAT_ARGS})

  # In a file, no build tool's shell reads the paths.
  set(settings "${CMAKE_BINARY_DIR}/CMakeFiles/DxcBackcompat-$<CONFIG>.cmake")
  file(GENERATE OUTPUT "${settings}" CONTENT
    "set(node [==[${DXC_BACKCOMPAT_NODE}]==])\nset(arguments [==[${arguments}]==])\nset(generator \"${CMAKE_GENERATOR}\")\n")

  add_custom_target(check-validator-backwards-compatability
    COMMAND "${CMAKE_COMMAND}" "-DDXC_BACKCOMPAT_SETTINGS=${settings}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    WORKING_DIRECTORY "${CMAKE_BINARY_DIR}"
    COMMENT "Checking the compiler against released DXIL validators"
    USES_TERMINAL
    VERBATIM)
  add_custom_target(check-validator-backwards-compatibility)
  add_dependencies(check-validator-backwards-compatibility check-validator-backwards-compatability)
endfunction()

# The compiler, its validator, and the tools that DXC's tests call.
function(_dxc_backcompat_add_dependencies)
  foreach(target IN ITEMS dxc dxcompiler dxildll dxa dxl dxopt dxr dxv dxc_batch opt)
    if(TARGET ${target})
      add_dependencies(check-validator-backwards-compatability ${target})
    endif()
  endforeach()
endfunction()

_dxc_backcompat_add_targets()
if(CMAKE_VERSION VERSION_LESS 3.19)
  _dxc_backcompat_add_dependencies()
else()
  cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _dxc_backcompat_add_dependencies)
endif()
