/* catalan N: prints the first N Catalan numbers. */
#include <bigmul/integer.hpp>

#include <iostream>

int main(int argc, char **argv) try {
    const bigmul::integer count(argc == 2 ? argv[1] : "40", 10);
    bigmul::integer c = 1;
    for (long n = 0; n < count; n++) {
        std::cout << c << '\n';
        c = c * (4 * n + 2) / (n + 2);
    }
    return !std::cout.flush();
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
