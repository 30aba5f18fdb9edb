#include "proj_support.hpp"

#include <malloc.h>

namespace {

TEST(Lifetime, ACloneOutlivesItsOriginal) {
    Context first, second;
    Operation original = first.create("+proj=mod_ster +preset=alaska +R=1");
    Operation clone(proj_clone(second.get(), original.get()), proj_destroy);
    original.reset();
    ASSERT_NE(clone, nullptr);
    EXPECT_TRUE(gives_the_example(clone));
}

TEST(Lifetime, WhatFarPointsNeededGoesWithTheOperation) {
    Context context;
    auto cycle = [&] {
        Operation pj = context.create("+proj=mod_ster +preset=alaska +R=1");
        for (int lon = -180; lon < 180; lon += 10)
            project(pj, lon, 10);
    };
    for (int i = 0; i < 5; i++)
        cycle();
    size_t before = mallinfo2().uordblks;
    for (int i = 0; i < 20; i++)
        cycle();
    EXPECT_LT(mallinfo2().uordblks, before + 16384);
}

// Under AddressSanitizer the heap's size reads as 0, and its own leak check does this job.
TEST(Lifetime, CreatingAndDestroyingLeavesNothingBehind) {
    Context context;
    auto cycle = [&](int count) {
        for (int i = 0; i < count; i++) {
            const char *text = i % 100 == 0   ? "+proj=mod_ster +preset=gs50 +R=1"
                               : i % 100 == 1 ? "+proj=mod_ster +A1=x +R=1"
                               : i % 2        ? "+proj=mod_ster +A1=1 +R=1"
                                              : "+proj=stere +R=1";
            ASSERT_EQ(context.attempt(text) == nullptr, i % 100 == 1);
        }
    };
    cycle(5000);
    size_t before = mallinfo2().uordblks;
    cycle(100000);
    EXPECT_LT(mallinfo2().uordblks, before + 16384); // the allocator's own caches vary a little
}

} // namespace
