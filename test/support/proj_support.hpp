#pragma once

#include "support.hpp"

#include <proj.h>

using Operation = std::unique_ptr<PJ, decltype(&proj_destroy)>;

// A context of its own, which keeps what PROJ logs.
class Context {
  public:
    Context() : context(proj_context_create(), proj_context_destroy) {
        proj_log_func(get(), &log, [](void *to, int, const char *message) {
            static_cast<std::string *>(to)->assign(static_cast<std::string *>(to)->substr(0, 2000) +
                                                   message + "\n");
        });
    }
    PJ_CONTEXT *get() const {
        return context.get();
    }
    const std::string &messages() const {
        return log;
    }
    Operation attempt(const std::string &text) const {
        return {proj_create(get(), text.c_str()), proj_destroy};
    }
    Operation create(const std::string &text) const {
        return required(proj_create(get(), text.c_str()), text);
    }
    Operation between(const std::string &from, const std::string &to) const {
        return required(proj_create_crs_to_crs(get(), from.c_str(), to.c_str(), nullptr), to);
    }

  private:
    Operation required(PJ *pj, const std::string &text) const {
        if (!pj)
            throw std::runtime_error(text + ": " + log);
        return {pj, proj_destroy};
    }
    std::string log;
    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context;
};

// From degrees.
inline PJ_XY project(const Operation &pj, double lon, double lat) {
    return proj_trans(pj.get(), PJ_FWD, proj_coord(lon * degree, lat * degree, 0, 0)).xy;
}

inline bool is_ours(const Operation &pj) {
    modster_operation unused;
    return modster_describe(pj.get(), &unused) == MODSTER_OK;
}

// Whether this is Snyder's worked example: +preset=alaska +R=1 at 150 W 60 N.
inline bool gives_the_example(const Operation &pj) {
    PJ_XY xy = project(pj, -150, 60);
    return std::hypot(xy.x - 0.01739129, xy.y + 0.06937775) < 7.1e-9;
}
