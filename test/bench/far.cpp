// Times mod_ster far from its region against stock's gs50, which the module leaves as it is:
// forward on the whole globe, and inverse on a plane ten times as wide as the region.
#include <modster/modster.h>

#include <proj.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr size_t point_count = 20000;

struct Case {
    std::string name, text;
    double width; // of the region, in metres
};

struct Points {
    std::vector<double> x, y;
};

double cpu_ns() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec);
}

[[noreturn]] void fail(const std::string &what) {
    std::fprintf(stderr, "cannot make %s\n", what.c_str());
    std::exit(1);
}

PJ *create(const Case &c) {
    PJ *pj = proj_create(nullptr, c.text.c_str());
    if (!pj)
        fail(c.name);
    return pj;
}

// With no radius, so that every far point has to be placed on the sheet or off it.
Case designed(const std::string &region, int order, double width) {
    std::string command = "'" MODSTER_COMMAND "' design '" MODSTER_REGIONS "/" + region +
                          ".geojson' --criterion lsq --radius none --json --order " +
                          std::to_string(order);
    std::string json;
    if (FILE *pipe = popen(command.c_str(), "r")) { // NOLINT(cert-env33-c): our own command
        for (int c = 0; (c = std::fgetc(pipe)) != EOF;)
            json += static_cast<char>(c);
        pclose(pipe);
    }
    size_t start = json.find("+proj=mod_ster", json.find("\"definition\""));
    if (start == std::string::npos)
        fail(region);
    return {region + ", order " + std::to_string(order),
            json.substr(start, json.find('"', start) - start), width};
}

Points points_for(const Case &c, PJ_DIRECTION direction) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> unit(-1, 1);
    Points p;
    for (size_t i = 0; i < point_count; i++) {
        p.x.push_back(unit(random) * (direction == PJ_FWD ? M_PI : 5 * c.width));
        p.y.push_back(direction == PJ_FWD ? std::asin(unit(random)) : unit(random) * 5 * c.width);
    }
    return p;
}

double ns_a_point(PJ *pj, PJ_DIRECTION direction, Points p, bool singly) {
    double start = cpu_ns();
    for (size_t i = 0; singly && i < point_count; i++)
        proj_trans(pj, direction, {{p.x[i], p.y[i], 0, HUGE_VAL}});
    if (!singly)
        proj_trans_generic(pj, direction, p.x.data(), 8, point_count, p.y.data(), 8, point_count,
                           nullptr, 0, 0, nullptr, 0, 0);
    return (cpu_ns() - start) / point_count;
}

// Each point's best of three turns, with the clock's own cost: on new operations, or on a used one.
double worst_point(const Case &c, PJ_DIRECTION direction, const Points &p, PJ *used) {
    std::vector<double> best(point_count / 4, HUGE_VAL);
    for (int turn = 0; turn < 3; turn++) {
        PJ *pj = used ? used : create(c);
        for (size_t i = 0; i < best.size(); i++) {
            double start = cpu_ns();
            proj_trans(pj, direction, {{p.x[i], p.y[i], 0, HUGE_VAL}});
            best[i] = std::min(best[i], cpu_ns() - start);
        }
        if (!used)
            proj_destroy(pj);
    }
    return *std::max_element(best.begin(), best.end());
}

void row(const Case &c, const Case &peer, PJ_DIRECTION direction) {
    double creation = HUGE_VAL;
    for (int turn = 0; turn < 5; turn++) {
        double start = cpu_ns();
        proj_destroy(create(c));
        creation = std::min(creation, cpu_ns() - start);
    }
    PJ *ours = create(c), *stock = create(peer);
    Points p = points_for(c, direction), theirs = points_for(peer, direction);
    double first = ns_a_point(ours, direction, p, false);
    std::printf("| %-18s |", c.name.c_str());
    for (bool singly : {false, true}) {
        double t[2] = {HUGE_VAL, HUGE_VAL};
        for (int turn = 0; turn < 3; turn++) {
            t[0] = std::min(t[0], ns_a_point(stock, direction, theirs, singly));
            t[1] = std::min(t[1], ns_a_point(ours, direction, p, singly));
        }
        std::printf(" %4.0f, %3.0f: %4.1fx |", t[0], t[1], t[0] / t[1]);
    }
    std::printf(" %4.0f | %5.0f, %4.1f | %.3f |\n", first,
                worst_point(c, direction, p, nullptr) / 1e3,
                worst_point(c, direction, p, ours) / 1e3, creation / 1e6);
    proj_destroy(ours);
    proj_destroy(stock);
}

} // namespace

int main() {
    if (modster_register() != MODSTER_OK)
        fail(modster_error());
    const Case peer = {"stock's gs50", "+proj=gs50 +ellps=clrk66", 9e6};
    std::vector<Case> cases = {{"miller", "", 1.2e7}, {"lee", "", 1.5e7}, {"gs48", "", 4.6e6},
                               {"alaska", "", 3.7e6}, {"gs50", "", 9e6},  {"nzmg", "", 1.5e6},
                               {"laborde", "", 1.6e6}};
    for (Case &c : cases)
        c.text = "+proj=mod_ster +ellps=clrk66 +preset=" + c.name;
    cases.push_back(designed("italy", 10, 1.2e6));
    cases.push_back(designed("italy", 20, 1.2e6));
    cases.push_back(designed("usa50", 20, 9e6));
    for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
        std::printf("\n| %s | Arrays: stock, ours, ns | Singly | First array, ns | "
                    "Worst point: new, used, us | Creation, ms |\n",
                    direction == PJ_FWD ? "Forward, globe" : "Inverse, plane");
        for (const Case &c : cases)
            row(c, peer, direction);
    }
    return 0;
}
