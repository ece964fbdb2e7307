#pragma once

/// For every function that may take or return a vector register. Inlined, it is compiled for its caller's instruction
/// set; called, the two could disagree on how the register is passed.
#define SEAROOM_INLINE [[gnu::always_inline]] inline
/// The same for a lambda. It stands after the parameters.
#define SEAROOM_INLINE_LAMBDA __attribute__((always_inline))
