// Times parsers with Google Benchmark, and keeps the best time of each. The runs are many, short and shuffled, so
// that a noisy machine treats all contestants alike.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

class stopwatch : benchmark::BenchmarkReporter {
public:
    static void shuffle_runs(char* program) {
        char shuffled[] = "--benchmark_enable_random_interleaving=true";
        char* flags[] = {program, shuffled};
        int count = 2;
        benchmark::Initialize(&count, flags);
    }

    /// `parser` must accept `text`, which must stay in place.
    static void enter(const std::string& name, std::string_view text,
                      const std::function<bool(std::string_view)>& parser) {
        if (!parser(text)) throw std::runtime_error(name + " rejects its text");
        const auto run = [=](benchmark::State& state) {
            while (state.KeepRunning()) benchmark::DoNotOptimize(parser(text));
        };
        benchmark::RegisterBenchmark(name.c_str(), run)->MinTime(0.005)->Repetitions(60);
    }

    void run() { benchmark::RunSpecifiedBenchmarks(this); }

    [[nodiscard]] double seconds(const std::string& name) const { return best_.at(name); }

private:
    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& each : runs) {
            if (each.run_type != Run::RT_Iteration) continue;
            const double time = each.real_accumulated_time / static_cast<double>(each.iterations);
            double& best = best_.try_emplace(each.run_name.function_name, time).first->second;
            best = std::min(best, time);
        }
    }

    std::map<std::string, double> best_;
};

} // namespace bench
