cmake_minimum_required(VERSION 3.13)
project(client C)
find_package(bigmul 1.0 REQUIRED)
add_executable(with_shared product.c)
target_link_libraries(with_shared bigmul::bigmul)
add_executable(with_static product.c)
target_link_libraries(with_static bigmul::static)

# GMP is named first, and the linker drops what the program does not name.
set(CMAKE_EXE_LINKER_FLAGS -Wl,--as-needed)
add_executable(with_gmp pi.c)
target_compile_definitions(with_gmp PRIVATE WITH_GMP)
target_link_libraries(with_gmp gmp bigmul::gmp)
