/* Times Haneda's libretro core beside others, and prints the ratios. See docs/performance.md. */
#include "core_runner.h"

#include "base/parse.h"
#include "base/paths.h"
#include "platform/report.h"
#include "platform/storage.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CORES = 16, MOST_PROGRAMS = 256, ROUNDS = 5, USUAL_FRAMES = 6000 };
enum { OURS = 0 }; /* among the cores */

static const char USAGE[] = "usage: haneda-bench [--frames N] [CORE.so...] PROGRAM...";

typedef struct {
    const char *cores[MOST_CORES];
    int core_count;
    const char *programs[MOST_PROGRAMS];
    int program_count;
    uint64_t frames;
} plan;

static bool parse(plan *p, int count, char **arguments) {
    for (int i = 1; i < count; i++) {
        const char *argument = arguments[i];
        if (strcmp(argument, "--frames") == 0 && i + 1 < count) {
            i++;
            if (!parse_number(arguments[i], INT32_MAX, &p->frames) || p->frames == 0) return false;
        } else if (argument[0] == '-' || p->core_count == MOST_CORES || p->program_count == MOST_PROGRAMS) {
            return false;
        } else if (path_has_extension(argument, ".so")) {
            p->cores[p->core_count++] = argument;
        } else {
            p->programs[p->program_count++] = argument;
        }
    }
    return p->program_count > 0;
}

/* ---- Measuring. A rate is in frames a second, and is 0 for a core that has failed. ---- */

/* The cores take short turns, so that a busy moment on the host slows them all alike. */
static void time_round(const plan *p, const char *program, double seconds[MOST_CORES]) {
    enum { TURN_FRAMES = 200 };
    running_core cores[MOST_CORES];
    int count = p->core_count;
    for (int core = 0; core < count; core++) cores[core] = core_start(p->cores[core], program);
    for (long left = (long)p->frames; left > 0; left -= TURN_FRAMES) {
        long frames = left < TURN_FRAMES ? left : TURN_FRAMES;
        for (int core = 0; core < count; core++) seconds[core] += core_run(cores[core], frames);
    }
    for (int core = 0; core < count; core++) core_stop(cores[core]);
}

static int ascending(const void *first, const void *second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    if (a == b) return 0;
    return a < b ? -1 : 1;
}

static void measure(const plan *p, const char *program, double median_rates[MOST_CORES]) {
    double seconds[ROUNDS][MOST_CORES] = {0};
    for (int round = 0; round < ROUNDS; round++) time_round(p, program, seconds[round]);
    for (int core = 0; core < p->core_count; core++) {
        double rates[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) rates[round] = (double)p->frames / seconds[round][core];
        qsort(rates, ROUNDS, sizeof *rates, ascending);
        median_rates[core] = rates[ROUNDS / 2];
    }
}

/* ---- The table ---- */

/* Of our rate over one core's, for their geometric mean. */
typedef struct {
    double sum_of_logs;
    int count;
} ratios;

static void compare_on(const plan *p, const char *program, ratios totals[MOST_CORES]) {
    double rates[MOST_CORES] = {0};
    measure(p, program, rates);
    for (int core = 0; core < p->core_count; core++) {
        printf("%-27s %-34s", path_base_name(program), path_base_name(p->cores[core]));
        if (rates[core] == 0 || rates[OURS] == 0) {
            printf("%10s\n", rates[core] == 0 ? "failed" : "-");
            continue;
        }
        double ratio = rates[OURS] / rates[core];
        printf("%10.0f%18.3f\n", rates[core], ratio);
        totals[core].sum_of_logs += log(ratio);
        totals[core].count++;
    }
}

/* Returns whether every core ran every program. */
static bool compare(const plan *p) {
    ratios totals[MOST_CORES] = {0};
    cores_share_one_processor();
    printf("%-28s%-34s%10s%18s\n", "program", "core", "frames/s", "Haneda / core");
    for (int i = 0; i < p->program_count; i++) compare_on(p, p->programs[i], totals);
    bool all_ran = true;
    for (int core = 0; core < p->core_count; core++) {
        if (totals[core].count < p->program_count) all_ran = false;
        if (core == OURS || totals[core].count == 0) continue;
        double mean = exp(totals[core].sum_of_logs / totals[core].count);
        printf("%-28s%-44s%18.3f\n", "geometric mean", path_base_name(p->cores[core]), mean);
    }
    return all_ran;
}

int main(int argc, char **argv) {
    char *our_core = path_beside(argv[0], "haneda_libretro.so");
    plan p = {.cores = {[OURS] = our_core}, .core_count = 1, .frames = USUAL_FRAMES};
    int status = EXIT_USAGE;
    if (parse(&p, argc, argv))
        status = compare(&p) ? EXIT_SUCCESS : EXIT_FAILURE;
    else
        report("%s", USAGE);
    free(our_core);
    return status;
}
