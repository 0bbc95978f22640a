#pragma once

// Compiles a loop for several instruction sets and picks the widest that the processor has. This is done by hand
// because target_clones resolves before the sanitizers have started.
namespace pipewright {
namespace detail {

template <auto Kernel, class... Args> auto runBaseline(Args... args) {
    return Kernel(args...);
}

#ifdef __x86_64__
template <auto Kernel, class... Args> [[gnu::target("avx2,fma")]] auto runAvx2(Args... args) {
    return Kernel(args...);
}

template <auto Kernel, class... Args> [[gnu::target("avx512f,avx512dq,fma")]] auto runAvx512(Args... args) {
    return Kernel(args...);
}
#endif

template <auto Kernel, class... Args> auto widest() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512dq")) {
        return &runAvx512<Kernel, Args...>;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return &runAvx2<Kernel, Args...>;
    }
#endif
    return &runBaseline<Kernel, Args...>;
}

} // namespace detail

/// `Kernel` must be marked [[gnu::always_inline]], and its arguments cheap to copy.
template <auto Kernel, class... Args> auto runVectorized(Args... args) {
    static const auto chosen = detail::widest<Kernel, Args...>();
    return chosen(args...);
}

} // namespace pipewright
