# For add_subdirectory and FetchContent: the targets bigmul::bigmul, which is shared, and
# bigmul::static. The Makefile builds them, in the build tree, with the project's C compiler.
cmake_minimum_required(VERSION 3.13)
project(bigmul C)

find_program(BIGMUL_MAKE NAMES gmake make mingw32-make DOC "GNU make")
if(NOT BIGMUL_MAKE)
  message(FATAL_ERROR "bigmul is built by GNU make, which was not found")
endif()

# The Makefile optimises, unless these flags have an -O of their own.
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
set(flags "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}}")
set(compiler "${CMAKE_C_COMPILER} ${CMAKE_C_COMPILER_ARG1}")
if(CMAKE_C_COMPILER_TARGET)
  string(APPEND compiler " ${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
endif()
if(CMAKE_SYSROOT OR CMAKE_OSX_SYSROOT)
  string(APPEND compiler " --sysroot=${CMAKE_SYSROOT}${CMAKE_OSX_SYSROOT}")
endif()

# make does not notice new flags, so each set of them has a directory.
string(MD5 key "${compiler} ${flags} ${CMAKE_SHARED_LINKER_FLAGS}")
string(SUBSTRING "${key}" 0 8 key)
set(build "${CMAKE_CURRENT_BINARY_DIR}/${key}")
if(build MATCHES " ")
  message(FATAL_ERROR "make cannot build bigmul in a path with a space: ${build}")
endif()

set(shared "${build}/${CMAKE_SHARED_LIBRARY_PREFIX}bigmul${CMAKE_SHARED_LIBRARY_SUFFIX}")
if(WIN32)
  set(shared "${build}/bigmul.dll")
  set(import_library "${build}/libbigmul.dll.a")
endif()

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
add_custom_target(bigmul_by_make
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MAKELEVEL
          "${BIGMUL_MAKE}" -s -j${cores} "BUILD=${build}" "LIBDIR=${build}" "CC=${compiler}" "AR=${CMAKE_AR}"
          "CFLAGS=${flags}" "LDFLAGS=${CMAKE_SHARED_LINKER_FLAGS}" "${shared}" "${build}/libbigmul.a"
  BYPRODUCTS "${shared}" "${build}/libbigmul.a" ${import_library}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  COMMENT "Building bigmul"
  VERBATIM)

add_library(bigmul::bigmul SHARED IMPORTED GLOBAL)
set_target_properties(bigmul::bigmul PROPERTIES
  IMPORTED_LOCATION "${shared}" IMPORTED_IMPLIB "${import_library}")
add_library(bigmul::static STATIC IMPORTED GLOBAL)
set_target_properties(bigmul::static PROPERTIES
  IMPORTED_LOCATION "${build}/libbigmul.a" INTERFACE_LINK_LIBRARIES "m;-pthread;${CMAKE_DL_LIBS}")
foreach(target bigmul::bigmul bigmul::static)
  set_target_properties(${target} PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
  add_dependencies(${target} bigmul_by_make)
endforeach()
