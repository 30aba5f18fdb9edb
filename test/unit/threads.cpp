// Threads race on first use. Built twice: linked ahead of PROJ, and behind it with REGISTER_LATE.
#include "proj_support.hpp"

#include <atomic>
#include <thread>

namespace {

bool work() {
#ifdef REGISTER_LATE
    if (modster_register() != MODSTER_OK)
        return false;
#endif
    Context context;
    bool good = true;
    for (int i = 0; i < 40; i++) {
        Operation pj = context.attempt("+proj=mod_ster +preset=alaska +R=1");
        std::vector<double> x(100, -150 * degree), y(100, 60 * degree);
        proj_trans_generic(pj.get(), PJ_FWD, x.data(), 8, 100, y.data(), 8, 100, nullptr, 0, 0,
                           nullptr, 0, 0);
        good = good && pj && gives_the_example(pj) && std::fabs(x[99] - 0.01739129) < 5e-9 &&
               !context.attempt("+proj=mod_ster +A1=x +R=1");
    }
    return good;
}

TEST(Threads, RaceOnFirstUse) {
    constexpr int count = 16;
    std::atomic<int> waiting{count}, succeeded{0};
    std::vector<std::thread> threads(count);
    for (std::thread &thread : threads) {
        thread = std::thread([&] {
            for (waiting--; waiting > 0;)
                std::this_thread::yield();
            succeeded += work();
        });
    }
    for (std::thread &thread : threads)
        thread.join();
    EXPECT_EQ(succeeded, count);
    EXPECT_EQ(modster_array_points(), count * 40 * 100);
}

} // namespace
