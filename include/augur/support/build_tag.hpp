// Keeps apart the code of source files that are built for different processors, or with and without exceptions.
//
// The linker keeps one copy of an inline function for the whole program. So all code lies in an inline namespace that
// is named for those flags. Notation and plain data lie outside it; their few functions are tagged one by one.
#pragma once

#if defined(__AVX512F__)
#define AUGUR_DETAIL_VECTORS avx512
#elif defined(__AVX2__)
#define AUGUR_DETAIL_VECTORS avx2
#elif defined(__AVX__)
#define AUGUR_DETAIL_VECTORS avx
#elif defined(__SSE4_2__)
#define AUGUR_DETAIL_VECTORS sse42
#elif defined(__SSE4_1__)
#define AUGUR_DETAIL_VECTORS sse41
#elif defined(__SSSE3__)
#define AUGUR_DETAIL_VECTORS ssse3
#elif defined(__ARM_FEATURE_SVE)
#define AUGUR_DETAIL_VECTORS sve
#elif defined(__SSE2__) || defined(__ARM_NEON)
#define AUGUR_DETAIL_VECTORS v
#else
#define AUGUR_DETAIL_VECTORS scalar
#endif

#if defined(__BMI2__)
#define AUGUR_DETAIL_BITS 3
#elif defined(__BMI__) || defined(__LZCNT__)
#define AUGUR_DETAIL_BITS 2
#elif defined(__POPCNT__)
#define AUGUR_DETAIL_BITS 1
#else
#define AUGUR_DETAIL_BITS 0
#endif

// The front end of nvcc, and of Visual Studio's editor.
#if defined(__EDG__) || defined(__NVCC__)
#define AUGUR_DETAIL_EDG
#define AUGUR_DETAIL_PASTE(vectors, bits, errors) augur_edg_##vectors##_##bits##errors
#else
#define AUGUR_DETAIL_PASTE(vectors, bits, errors) augur_##vectors##_##bits##errors
#endif
#define AUGUR_DETAIL_NAME(vectors, bits, errors) AUGUR_DETAIL_PASTE(vectors, bits, errors)
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define AUGUR_DETAIL_BUILD AUGUR_DETAIL_NAME(AUGUR_DETAIL_VECTORS, AUGUR_DETAIL_BITS, )
#else
#define AUGUR_DETAIL_BUILD AUGUR_DETAIL_NAME(AUGUR_DETAIL_VECTORS, AUGUR_DETAIL_BITS, _aborts)
#endif

#define AUGUR_DETAIL_QUOTE(name) #name
#define AUGUR_DETAIL_TEXT(name) AUGUR_DETAIL_QUOTE(name)
#if defined(__GNUC__) && !defined(AUGUR_DETAIL_EDG)
#define AUGUR_DETAIL_PER_BUILD [[gnu::abi_tag(AUGUR_DETAIL_TEXT(AUGUR_DETAIL_BUILD))]]
#else
#define AUGUR_DETAIL_PER_BUILD
#endif
