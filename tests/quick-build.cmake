# What makes the tests and the examples quicker to build.

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold AUGUR_HAS_GOLD) # several times as fast on the long names of grammars
if(AUGUR_HAS_GOLD AND NOT CMAKE_CROSSCOMPILING AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_link_options(-fuse-ld=gold)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS) # for a debugger, choose a build type
        add_link_options(-s LINKER:--build-id=none)
    endif()
endif()

# Constant evaluation leaves much garbage, and GCC allocates slowly once it has collected that. This moves no limit.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    set(AUGUR_RARE_COLLECTION --param=ggc-min-heapsize=1048576) # in KiB
    add_compile_options(${AUGUR_RARE_COLLECTION})
endif()
