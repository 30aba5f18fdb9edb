// Threads race on first use. Built twice: linked ahead of PROJ, and behind it with REGISTER_LATE.
#include "proj_support.hpp"

#include <atomic>
#include <thread>

namespace {

// Not through proj_create: on any bad definition, PROJ itself races on its default context.
bool keeps_its_own_error() {
    std::string name = std::to_string(std::hash<std::thread::id>()(std::this_thread::get_id()));
    modster_params params = modster_params_default();
    return modster_params_preset(&params, name.c_str()) == MODSTER_INVALID_PARAMETER &&
           std::string(modster_error()).find(name) != std::string::npos;
}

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
               keeps_its_own_error();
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
