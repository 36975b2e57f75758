#ifndef TEST_CXX_EXPECT_H
#define TEST_CXX_EXPECT_H

#include <iostream>

static int passed, failed;

#define EXPECT(...)                                                                                \
    ((__VA_ARGS__) ? passed++                                                                      \
                   : (std::cout << "line " << __LINE__ << ": " #__VA_ARGS__ "\n", failed++))

static int report(const char *name) {
    std::cout << name << ": " << passed << " passed, " << failed << " failed\n";
    return failed;
}

#endif
